// A start-up sequence: what was written to the chip, and the keys that would write the same.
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

/// Whether this write gives an SSD196x the size of a screen, or an SSD1289 its 320 lines.
bool describesScreen(int command, const std::vector<int> &values);

/// By commands that only that chip's sequence has together. An SSD196x is taken for an SSD1963.
std::optional<ssd::Chip> chipOf(const InitSequence &init);

/// Throws ssd::Error if a sequence that chipOf() does not know is clearly another chip's.
void refuseOtherChip(const InitSequence &init);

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

struct Orientation {
    int rotate = 0;
    bool mirror = false;

    /// Of a picture that goes into the RAM by columns or by rows, and backwards on either axis.
    static Orientation ofScan(bool transposed, bool leftRight, bool upDown);
};

void setOrientation(const Orientation &orientation, Draft &draft);

/// As extra_writes has it.
std::string printWrite(int command, const std::vector<int> &values);
/// Appends to extra_writes.
void addExtraWrite(int command, const std::vector<int> &values, Draft &draft);
/// Lists the commands that the driver does not send in its own way.
void noteLeftOver(const InitSequence &init, ssd::Chip chip, Draft &draft);

/// The orientation, from R11h.
void importEntryMode(const InitSequence &init, Draft &draft);
bool isLandscape(const InitSequence &init);
void importSsd1289Init(InitSequence init, Draft &draft);
/// fb_ssd1289's `gamma`. Returns false, and sets nothing, unless it is two whole curves.
bool importSsd1289Gamma(std::string curves, Draft &draft);
/// The width of the bus, from F0h.
void importPixelInterface(const InitSequence &init, Draft &draft);
void importSsd196xInit(InitSequence init, Draft &draft);

} // namespace ssdfb::config
