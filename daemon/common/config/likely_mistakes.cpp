#include "config/likely_mistakes.h"

#include <algorithm>

#include <fmt/format.h>

#include "base/pi_pinout.h"
#include "config/gpio_lines.h"

namespace ssdfb::config
{

namespace
{

using ssd::Problem;
using ssd::Severity;

void dropWarnings(std::vector<Problem> &problems, std::string_view prefix)
{
    std::erase_if(problems, [&](const Problem &problem) {
        return problem.severity == Severity::Warning && problem.setting.starts_with(prefix);
    });
}

auto findError(std::vector<Problem> &problems, std::string_view prefix)
{
    return std::ranges::find_if(problems, [&](const Problem &problem) {
        return problem.severity == Severity::Error && problem.setting.starts_with(prefix);
    });
}

/// The number of 22, pin22, P1-22 or J8-22.
std::optional<int> positionOf(const ssd::Line &line)
{
    if (const int *number = std::get_if<int>(&line))
        return *number;
    const std::string name = squeezed(std::get<std::string>(line));
    for (int position = 1; position <= 40; ++position) {
        for (const auto *prefix : {"pin", "p1", "j8", "board"}) {
            if (name == prefix + std::to_string(position))
                return position;
        }
    }
    return std::nullopt;
}

std::optional<int> gpioAt(std::optional<int> position)
{
    for (int gpio = 0; ssd::headerPin(gpio); ++gpio) {
        if (ssd::headerPin(gpio) == position)
            return gpio;
    }
    return std::nullopt;
}

void checkHeaderPositions(const Config &config, const Document &document,
                          std::vector<Problem> &problems)
{
    // So many GPIOs hardly ever all miss the numbers of the header's power pins.
    constexpr int tellingCount = 10;
    std::vector<std::string> converted;
    std::string first;
    std::optional<std::pair<std::string, ssd::Line>> stray;
    int positions = 0;
    bool allPositions = true;
    for (const Entry &entry : document.entries) {
        if (entry.section->name != "pins" || entry.key->verbatim || !entry.value ||
            meansNone(*entry.value))
            continue;
        if (lower(*entry.value).find("gpio") != std::string::npos)
            return;
        std::vector<ssd::Line> gpios;
        for (const ssd::Line &line : GpioLines::parse(*entry.value)) {
            const auto position = positionOf(line);
            if (position && !ssd::headerPin(line) && !stray)
                stray = {entry.setting(), line};
            allPositions &= gpioAt(position).has_value();
            gpios.emplace_back(gpioAt(position).value_or(0));
            ++positions;
        }
        first = first.empty() ? entry.setting() : first;
        converted.push_back(fmt::format("{} = {}", entry.key->name, GpioLines::print(gpios)));
    }

    constexpr auto otherwise = "If they are GPIOs, as on a Compute Module, write one with GPIO "
                               "before its number";
    if (allPositions && (stray || positions >= tellingCount)) {
        dropWarnings(problems, "pins.");
        const bool refused = findError(problems, "pins.") != problems.end();
        problems.push_back({refused ? Severity::Error : Severity::Warning, first,
                            fmt::format("these look like positions on the Pi's header, but [pins] "
                                        "takes GPIO numbers; write {}. {}",
                                        fmt::join(converted, "; "), otherwise)});
    } else if (stray && config.settings.bus.port != ssd::PortType::Sim) {
        problems.push_back({Severity::Warning, stray->first,
                            fmt::format("the Pi's header has GPIO 0 to 27, and no {}; write GPIO "
                                        "numbers, not positions on the header. {}",
                                        GpioLine::print(stray->second), otherwise)});
    }
}

void checkExchangedSides(const Config &config, const Document &preset,
                         std::vector<Problem> &problems)
{
    const ssd::PanelSettings &panel = config.settings.panel;
    const ssd::PanelSettings own = configOf(preset).settings.panel;
    if (!own.width || own.width == own.height || panel.width != own.height ||
        panel.height != own.width)
        return;
    dropWarnings(problems, "timing.");
    problems.push_back({Severity::Warning, "panel.width",
                        fmt::format("{}x{} is the preset's size with its sides exchanged, which "
                                    "leaves the screen white; remove width and height, and turn "
                                    "the picture with rotate = 90 or 270",
                                    *panel.width, *panel.height)});
}

void checkBusWidth(const Config &config, const Document &document, std::vector<Problem> &problems)
{
    const auto error = findError(problems, "pins.data");
    const auto *width = document.find("bus.width");
    ssd::Settings trial = config.settings;
    const auto pins = static_cast<int>(trial.pins.data.size());
    if (error == problems.end() || !width || !trial.bus.width || trial.bus.width == pins)
        return;
    const int lines = *std::exchange(trial.bus.width, pins);
    auto remaining = ssd::check(trial);
    const bool cures = findError(remaining, "bus.") == remaining.end() &&
                       findError(remaining, "panel.depth") == remaining.end();
    if (width->place.inPreset && error->message.starts_with("a bus of width")) {
        error->message = fmt::format("the preset sets a bus of {} data lines, but {} are given; "
                                     "list all {}, from D0",
                                     lines, pins, lines);
    }
    if (cures && pins > 0)
        error->message += fmt::format(", or set width = {} in [bus]", pins);
}

/// A module's known timing is kept even where it is slow.
void trustPresetTiming(const Document &document, std::vector<Problem> &problems)
{
    const auto *clock = document.find("timing.pixel_clock");
    const auto *name = document.find("panel.preset");
    const auto isUsers = [](const Entry &entry) {
        return !entry.place.inPreset &&
               (entry.section->name == "timing" || entry.setting() == "panel.width" ||
                entry.setting() == "panel.height");
    };
    if (clock && name && name->value && name->value->find('/') == std::string::npos &&
        std::ranges::none_of(document.entries, isUsers)) {
        std::erase_if(problems, [](const Problem &problem) {
            return problem.message.find("may flicker") != std::string::npos;
        });
    }
}

struct OwnedRegisters {
    bool ssd1289;
    std::vector<int> indexes;
    std::string_view instead;
};

} // namespace

std::optional<std::string_view> adviceOnOwnedRegister(ssd::Chip chip, int index)
{
    static const OwnedRegisters owned[] = {
        {true, {0x01}, "use bgr, and flip_vertical and normally_black in [ssd1289]"},
        {true, {0x11}, "use rotate, mirror and depth"},
        // On and off, compare and mask, the first line, scrolling, windows and the address.
        {true,
         {0x00, 0x07, 0x10, 0x05, 0x06, 0x23, 0x24, 0x0f, 0x41, 0x42, 0x44, 0x45, 0x46, 0x48, 0x49,
          0x4a, 0x4b, 0x4e, 0x4f},
         {}},
        {false, {0x36}, "use rotate, mirror and bgr"},
        {false, {0xb0}, "use width, height, data_width and [timing]"},
        {false, {0xb4, 0xb6, 0xe6}, "use [timing]"},
        {false, {0xf0}, "use depth, and width in [bus]"},
        // Sleep and off, the partial mode, the window and its pixels, tearing and scrolling.
        {false, {0x10, 0x28, 0x12, 0x30, 0x2a, 0x2b, 0x2c, 0x2e, 0x3c, 0x3e, 0x34, 0x33, 0x37}, {}},
    };
    if (chip == ssd::Chip::Ssd1905 || chip == ssd::Chip::Ssd1906)
        return std::nullopt;
    for (const auto &row : owned) {
        if (row.ssd1289 == (chip == ssd::Chip::Ssd1289) && std::ranges::count(row.indexes, index))
            return row.instead;
    }
    return std::nullopt;
}

void addLikelyMistakes(const Config &config, const Document &document, const Document &preset,
                       std::vector<Problem> &problems)
{
    const ssd::Settings &settings = config.settings;
    if (ssd::onPiHeader(settings.pins))
        checkHeaderPositions(config, document, problems);
    checkExchangedSides(config, preset, problems);
    checkBusWidth(config, document, problems);
    trustPresetTiming(document, problems);

    for (const ssd::ExtraWrite &write : settings.panel.extraWrites) {
        if (const auto instead = adviceOnOwnedRegister(settings.panel.chip, write.index)) {
            problems.push_back(
                {Severity::Warning, "panel.extra_writes",
                 fmt::format("the driver sets {:#04x} itself, and another value can "
                             "scramble the picture; remove that write{}{}",
                             write.index, instead->empty() ? "" : ", and ", *instead)});
        }
    }
}

} // namespace ssdfb::config
