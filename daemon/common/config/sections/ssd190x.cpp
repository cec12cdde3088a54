#include <fmt/core.h>

#include "base/names.h"
#include "config/keys.h"

namespace ssdfb::config
{

namespace
{

bool drivesSsd190x(const Config &config)
{
    const auto chip = config.settings.panel.chip;
    return chip == ssd::Chip::Ssd1905 || chip == ssd::Chip::Ssd1906;
}

bool drivesStn(const Config &config)
{
    return ssd::isStn(config.settings.panel.type);
}

bool hasMemoryWindow(const Config &config)
{
    return config.settings.bus.device.has_value();
}

/// WIDTHxHEIGHT.
struct LayerSize {
    static ssd::Size parse(std::string_view text)
    {
        const auto sides = split(text, "xX");
        if (sides.size() != 2)
            throw BadValue(
                fmt::format("{} is not a size; write WIDTHxHEIGHT, such as 64x32", excerpt(text)));
        const Integer side{1, 32767};
        return {side.parse(trim(sides[0])), side.parse(trim(sides[1]))};
    }
    static std::string print(ssd::Size size)
    {
        return fmt::format("{}x{}", size.width, size.height);
    }
};

} // namespace

Section ssd190xSection()
{
    using Own = ssd::Ssd190xSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.ssd190x; });
    const Applicability stn{"type = stn-mono or stn-color", drivesStn};
    const Applicability window{"a device in [bus]", hasMemoryWindow};
    const List<Integer> gpios{{0, 6}};
    const Integer offset{.hexDigits = 1};
    return {
        "ssd190x",
        {
            key("bclk_divider", &Own::bclkDivider, Integer{1, 4}),
            key("auxclk", &Own::auxclk, OrNone<Hertz>{}),
            key("palette", &Own::palette, Choice<Own::Palette>{{"color", "grey"}}),
            key("stn_dithering", &Own::stnDithering,
                Choice<Own::StnDithering>{{"no", "static", "dynamic"}}, stn),
            key("mod_rate", &Own::modRate, Integer{0, 63}, stn),
            key("bias_delay", &Own::biasDelay, Duration<std::chrono::milliseconds>{}),
            key("contrast_frequency", &Own::contrastFrequency, Hertz{}),
            key("gpio_outputs", &Own::gpioOutputs, gpios),
            key("gpio_high", &Own::gpioHigh, gpios),
            key("virtual_size", &Own::virtualSize, OrNone<LayerSize>{}),
            key("floating_size", &Own::floatingSize, OrNone<LayerSize>{}),
            key("cursor_size", &Own::cursorSize, OrNone<LayerSize>{}),
            key("register_offset", &Own::registerOffset, offset, window),
            key("ram_offset", &Own::ramOffset, offset, window),
            key("byte_order", &Own::byteOrder, Choice<Own::ByteOrder>{{"little", "big"}}, window),
        },
        {"chip = ssd1905 or ssd1906", drivesSsd190x}};
}

} // namespace ssdfb::config
