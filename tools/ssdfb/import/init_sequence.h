// The `init` parameter: what was written to the chip, and the keys that would write the same.
#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include <ssd/types.h>

#include "import/draft.h"

namespace ssdfb::config
{

/// The values last written with each command.
using InitSequence = std::map<int, std::vector<int>>;

/// -1 comes before a command, -2 before a delay, and -3 at the end. Throws ssd::Error.
InitSequence parseInit(std::string_view text);

/// By commands that only that chip's sequence has together. An SSD196x is taken for an SSD1963.
std::optional<ssd::Chip> chipOf(const InitSequence &init);

/// The parameters of one command.
struct Written {
    std::vector<int> values;

    int byte(std::size_t index) const { return index < values.size() ? values[index] & 0xff : 0; }
    int word(std::size_t index) const { return byte(index) << 8 | byte(index + 1); }
    bool bit(int number) const { return (values.front() >> number & 1) != 0; }
};

/// Takes a command out of the sequence if it has enough parameters to mean something.
template <typename Code>
std::optional<Written> takeCommand(InitSequence &init, Code command, std::size_t needed)
{
    const auto found = init.find(static_cast<int>(command));
    if (found == init.end() || found->second.size() < needed)
        return std::nullopt;
    return Written{std::move(init.extract(found).mapped())};
}

/// Appends to extra_writes.
void addExtraWrite(int command, const std::vector<int> &values, Draft &draft);
void noteLeftOver(const InitSequence &init, Draft &draft);

void importSsd1289Init(InitSequence init, Draft &draft);
/// fb_ssd1289's `gamma`. Returns false, and sets nothing, unless it is two whole curves.
bool importSsd1289Gamma(std::string curves, Draft &draft);
void importSsd196xInit(InitSequence init, Draft &draft);

} // namespace ssdfb::config
