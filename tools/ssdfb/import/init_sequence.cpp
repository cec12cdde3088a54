#include "import/init_sequence.h"

#include <algorithm>

#include <fmt/format.h>

#include "config/likely_mistakes.h"
#include "config/other_chips.h"
#include "config/text.h"
#include "import/parameters.h"
#include "internal/ssd1289_registers.h"
#include "internal/ssd196x_commands.h"

namespace ssdfb::config
{

namespace
{

enum Marker { CommandFollows = -1, DelayFollows = -2, SequenceEnds = -3 };

/// MUX of R01h, as a count. The SSD1289's relatives differ in it.
int gateLines(int driverOutput)
{
    return (driverOutput & 0x1ff) + 1;
}

/// Those relatives that have 320 lines too use registers that the SSD1289 lacks.
bool hasRelativesRegisters(const InitSequence &init)
{
    return std::ranges::any_of(std::array{0x20, 0x26, 0x27}, [&](int index) {
        return init.contains(index) && init.at(index) > std::vector{0};
    });
}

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

bool describesScreen(int command, const std::vector<int> &values)
{
    const Written write{values};
    if (command == static_cast<int>(ssd::ssd196x::Command::SetLcdMode)) {
        constexpr int longest = 2048;
        return values.size() >= 6 && values.size() <= 9 && write.word(2) < longest &&
               write.word(4) < longest;
    }
    return command == static_cast<int>(ssd::ssd1289::Register::DriverOutput) &&
           values.size() == 1 && gateLines(values[0]) == ssd::ssd1289::glass.height;
}

std::optional<ssd::Chip> chipOf(const InitSequence &init)
{
    using enum ssd::ssd1289::Register;
    using enum ssd::ssd196x::Command;
    const auto values = [&](auto command) {
        const auto found = init.find(static_cast<int>(command));
        return found == init.end() ? std::vector<int>() : found->second;
    };
    const auto count = [&](auto command) { return values(command).size(); };
    if (describesScreen(static_cast<int>(SetLcdMode), values(SetLcdMode)) &&
        (count(SetPll) == 1 || (count(SetLshiftFreq) == 3 && count(SetHoriPeriod) >= 5)))
        return ssd::Chip::Ssd1963;
    if (describesScreen(static_cast<int>(DriverOutput), values(DriverOutput)) &&
        count(Power5) + count(HorizontalWindow) + count(EntryMode) > 0 &&
        !hasRelativesRegisters(init))
        return ssd::Chip::Ssd1289;
    return std::nullopt;
}

void refuseOtherChip(const InitSequence &init)
{
    constexpr int lastRegister = static_cast<int>(ssd::ssd1289::Register::CursorY);
    const auto output = init.find(static_cast<int>(ssd::ssd1289::Register::DriverOutput));
    const int lines = output == init.end() || output->second.empty() ? ssd::ssd1289::glass.height
                                                                     : gateLines(output->second[0]);
    if (lines == 240)
        throw ssd::Error("init is for 240 lines, where an SSD1289 has 320, so it seems to be an "
                         "SSD2119's. " +
                         adviceOnOtherChip("SSD2119").value_or(""));
    if (lines != ssd::ssd1289::glass.height || hasRelativesRegisters(init) ||
        init.upper_bound(lastRegister) != init.end())
        throw ssd::Error("init starts neither an SSD1289 nor an SSD196x, whatever the other "
                         "parameters say; read the chip's name on the module, and look for its "
                         "driver in the kernel, such as panel-mipi-dbi or fb_ili9325");
}

Orientation Orientation::ofScan(bool transposed, bool leftRight, bool upDown)
{
    return {transposed ? (leftRight ? 270 : 90) : (upDown ? 180 : 0),
            (leftRight != upDown) != transposed};
}

void setOrientation(const Orientation &orientation, Draft &draft)
{
    draft.values.erase("panel.rotate");
    draft.values.erase("panel.mirror");
    if (orientation.rotate != 0)
        draft.set("panel.rotate", orientation.rotate);
    draft.setIf("panel.mirror", orientation.mirror);
}

std::string printWrite(int command, const std::vector<int> &values)
{
    std::string text = fmt::format("{:#04x}", command);
    for (const int value : values)
        text += fmt::format(" {:#04x}", value);
    return text;
}

void addExtraWrite(int command, const std::vector<int> &values, Draft &draft)
{
    std::string &writes = draft.values["panel.extra_writes"];
    writes += (writes.empty() ? "" : ", ") + printWrite(command, values);
}

void noteLeftOver(const InitSequence &init, ssd::Chip chip, Draft &draft)
{
    std::vector<std::string> commands;
    for (const auto &[command, values] : init) {
        if (!adviceOnOwnedRegister(chip, command))
            commands.push_back(fmt::format("{:02X}h", command));
    }
    if (!commands.empty())
        draft.note("not carried over: init's writes to {}; ssdfb does without them",
                   fmt::join(commands, ", "));
}

} // namespace ssdfb::config
