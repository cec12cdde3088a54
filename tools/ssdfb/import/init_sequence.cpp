#include "import/init_sequence.h"

#include <fmt/format.h>

#include "config/text.h"
#include "import/parameters.h"
#include "internal/ssd1289_registers.h"
#include "internal/ssd196x_commands.h"

namespace ssdfb::config
{

namespace
{

enum Marker { CommandFollows = -1, DelayFollows = -2, SequenceEnds = -3 };

} // namespace

InitSequence parseInit(std::string_view text)
{
    InitSequence init;
    std::vector<int> delays;
    std::vector<int> *values = nullptr;
    bool commandComes = false;
    for (const auto item : split(text, ",")) {
        const int number = kernelNumber(item, "init");
        if (number == SequenceEnds)
            return init;
        if (number == DelayFollows) {
            values = &delays;
        } else if (number >= 0 && commandComes) {
            values = &(init[number] = {});
        } else if (number >= 0 && values) {
            values->push_back(number);
        } else if (number != CommandFollows) {
            throw ssd::Error("init: " + excerpt(item) + " stands where -1, -2 or -3 should");
        }
        commandComes = number == CommandFollows;
    }
    throw ssd::Error("init does not end in -3, so it is cut short; copy the line again, whole");
}

std::optional<ssd::Chip> chipOf(const InitSequence &init)
{
    using ssd::ssd1289::Register;
    using ssd::ssd196x::Command;
    const auto count = [&](auto command) {
        const auto found = init.find(static_cast<int>(command));
        return found == init.end() ? 0 : found->second.size();
    };
    if (count(Command::SetLcdMode) >= 6 && count(Command::SetPll) == 1)
        return ssd::Chip::Ssd1963;
    if (count(Register::Power5) == 1 && count(Register::DriverOutput) == 1 &&
        count(Register::HorizontalWindow) + count(Register::VerticalWindowEnd) > 0)
        return ssd::Chip::Ssd1289;
    return std::nullopt;
}

void addExtraWrite(int command, const std::vector<int> &values, Draft &draft)
{
    std::string &writes = draft.values["panel.extra_writes"];
    writes += fmt::format("{}{:#04x}", writes.empty() ? "" : ", ", command);
    for (const int value : values)
        writes += fmt::format(" {:#04x}", value);
}

void noteLeftOver(const InitSequence &init, Draft &draft)
{
    std::vector<std::string> commands;
    for (const auto &[command, values] : init)
        commands.push_back(fmt::format("{:02X}h", command));
    if (!commands.empty())
        draft.note("not carried over: init's writes to {}; if the picture differs, try them as "
                   "extra_writes in [panel]",
                   fmt::join(commands, ", "));
}

} // namespace ssdfb::config
