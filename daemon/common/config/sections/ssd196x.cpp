#include <fmt/format.h>

#include "config/keys.h"

namespace ssdfb::config
{

namespace
{

bool drivesSsd196x(const Config &config)
{
    const auto chip = config.settings.panel.chip;
    return chip == ssd::Chip::Ssd1961 || chip == ssd::Chip::Ssd1962 || chip == ssd::Chip::Ssd1963;
}

bool drivesSerialLcd(const Config &config)
{
    const auto type = config.settings.panel.type;
    return type == ssd::GlassType::SerialRgb || type == ssd::GlassType::SerialRgbDummy;
}

/// A role; after "signal", one generator, or three and a truth table.
struct PinRole {
    using Role = ssd::Ssd196xGpio::Role;
    Choice<Role> roles{{"input", "low", "high", "power", "signal"}};

    ssd::Ssd196xGpio parse(std::string_view text) const
    {
        const auto words = listItems(text, true);
        ssd::Ssd196xGpio pin{.role = roles.parse(words.at(0))};
        const bool isSignal = pin.role == Role::Signal;
        if (isSignal ? words.size() != 2 && words.size() != 5 : words.size() != 1) {
            throw BadValue(excerpt(text) + " is not a pin's role; write input, low, high, power, " +
                           "signal GENERATOR, or signal and three generators and a truth table");
        }
        for (std::size_t n = 0; isSignal && n < pin.generators.size(); ++n)
            pin.generators[n] = Integer{0, 3}.parse(words[words.size() == 2 ? 1 : 1 + n]);
        if (words.size() == 5)
            pin.truthTable = Integer{0, 0xff}.parse(words[4]);
        return pin;
    }

    std::string print(const ssd::Ssd196xGpio &pin) const
    {
        if (pin.role != Role::Signal)
            return roles.print(pin.role);
        return fmt::format("signal {} {:#04x}", fmt::join(pin.generators, " "), pin.truthTable);
    }
};

/// A unit, the rise, the fall, the period unless the unit is the frame, and options.
struct Pulse {
    using Generator = ssd::SignalGenerator;
    enum class Option { Free, Blanked, Even, Odd };
    Choice<Generator::Unit> units{{"pixel", "line", "frame"}};
    Choice<Option> options{{"free", "blanked", "even", "odd"}};

    std::optional<Generator> parse(std::string_view text) const
    {
        if (meansNone(text))
            return {};
        const auto words = listItems(text, true);
        Generator pulse{.unit = units.parse(words.at(0))};
        const std::size_t firstOption = pulse.unit == Generator::Unit::Frame ? 3 : 4;
        if (words.size() < firstOption) {
            throw BadValue(excerpt(text) + " is not a pulse; write pixel or line with its rise, " +
                           "fall and period, or frame with its rise and fall");
        }
        const Integer count{1, 2048};
        pulse.rise = count.parse(words[1]);
        pulse.fall = count.parse(words[2]);
        if (pulse.unit != Generator::Unit::Frame)
            pulse.period = count.parse(words[3]);
        for (std::size_t n = firstOption; n < words.size(); ++n)
            apply(options.parse(words[n]), pulse);
        return pulse;
    }

    static void apply(Option option, Generator &pulse)
    {
        pulse.freeRunning |= option == Option::Free;
        pulse.lowInBlank |= option == Option::Blanked;
        if (option == Option::Even || option == Option::Odd)
            pulse.lines = option == Option::Even ? Generator::Lines::Even : Generator::Lines::Odd;
    }

    std::string print(const Generator &pulse) const
    {
        std::string text = fmt::format("{} {} {}", units.print(pulse.unit), pulse.rise, pulse.fall);
        if (pulse.unit != Generator::Unit::Frame)
            text += fmt::format(" {}", pulse.period);
        text += pulse.freeRunning ? " free" : "";
        text += pulse.lowInBlank ? " blanked" : "";
        if (pulse.lines != Generator::Lines::All)
            text += pulse.lines == Generator::Lines::Even ? " even" : " odd";
        return text;
    }
};

/// The row for one element of an array.
template <typename Array, typename Kind>
Key elementKey(std::string_view name, Array ssd::Ssd196xSettings::*array, int n, Kind kind)
{
    return {name,
            [=](Config &config, std::string_view text) {
                (config.settings.ssd196x.*array)[n] = kind.parse(text);
            },
            [=](const Config &config) {
                return printField(kind, (config.settings.ssd196x.*array)[n]);
            }};
}

} // namespace

Section ssd196xSection()
{
    using Own = ssd::Ssd196xSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.ssd196x; });
    const auto tone = keysOf([](auto &config) { return &config.settings.ssd196x.tone; });
    const Choice<ssd::SubpixelOrder> orders{{"rgb", "rbg", "grb", "gbr", "brg", "bgr"}};
    const Choice<ssd::BacklightSaving> savings{{"off", "conservative", "normal", "aggressive"}};
    const Applicability serial{"a serial RGB LCD", drivesSerialLcd};
    const Integer byte{0, 255};
    return {"ssd196x",
            {
                key("pll", &Own::pll, Hertz{}),
                key("initialises_itself", &Own::initialisesItself, Boolean{}),
                key("deep_sleep", &Own::deepSleep, Boolean{}),
                key("flip_horizontal", &Own::flipHorizontal, Boolean{}),
                key("flip_vertical", &Own::flipVertical, Boolean{}),
                key("refresh_from_right", &Own::refreshFromRight, Boolean{}),
                key("refresh_from_bottom", &Own::refreshFromBottom, Boolean{}),
                key("enhancement", &Own::enhancement,
                    Choice<ssd::DepthEnhancement>{{"none", "dither", "frc"}}),
                key("even_lines", &Own::evenLines, orders, serial),
                key("odd_lines", &Own::oddLines, orders, serial),
                tone("contrast", &ssd::Tone::contrast, byte),
                tone("brightness", &ssd::Tone::brightness, byte),
                tone("saturation", &ssd::Tone::saturation, byte),
                key("gamma_curve", &Own::gammaCurve, Integer{0, 3}),
                key("backlight_saving", &Own::backlightSaving, savings),
                key("saving_floor", &Own::savingFloor, Percentage{}),
                key("saving_fade", &Own::savingFade, Integer{0, 15}),
                elementKey("gpio0", &Own::gpio, 0, PinRole{}),
                elementKey("gpio1", &Own::gpio, 1, PinRole{}),
                elementKey("gpio2", &Own::gpio, 2, PinRole{}),
                elementKey("gpio3", &Own::gpio, 3, PinRole{}),
                elementKey("generator0", &Own::generators, 0, Pulse{}),
                elementKey("generator1", &Own::generators, 1, Pulse{}),
                elementKey("generator2", &Own::generators, 2, Pulse{}),
                elementKey("generator3", &Own::generators, 3, Pulse{}),
            },
            {"chip = ssd1961, ssd1962 or ssd1963", drivesSsd196x}};
}

} // namespace ssdfb::config
