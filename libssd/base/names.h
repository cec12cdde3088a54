// How each choice is spelt, in settings and in messages.
#pragma once

#include <array>
#include <string_view>

#include <ssd/frame.h>
#include <ssd/touch.h>
#include <ssd/types.h>

namespace ssd
{

/// The names of an enumeration, in the order of its values.
template <typename Enum>
inline constexpr std::array<std::string_view, 0> names = {};

template <typename... Text>
constexpr auto nameList(Text... text)
{
    return std::array<std::string_view, sizeof...(text)>{text...};
}

template <>
inline constexpr auto names<Chip> = nameList("ssd1289", "ssd1961", "ssd1962", "ssd1963", "ssd1905",
                                             "ssd1906");
template <>
inline constexpr auto names<GlassType> = nameList("tft", "serial-rgb", "serial-rgb-dummy", "hr-tft",
                                                  "stn-mono", "stn-color");
template <>
inline constexpr auto names<BusType> = nameList("8080", "6800", "spi", "spi-3wire", "spi-parallel",
                                                "sram");
template <>
inline constexpr auto names<Strobe6800> = nameList("e", "cs");
template <>
inline constexpr auto names<LatchedByte> = nameList("none", "low", "high");
template <>
inline constexpr auto names<PortType> = nameList("auto", "gpiod", "bcm", "rp1", "sim");
template <>
inline constexpr auto names<Host> = nameList("pi1", "pi2", "pi3", "pi4", "pi5", "generic", "zero");
template <>
inline constexpr auto names<PixelFormat> = nameList("rgb565", "xrgb8888");
template <>
inline constexpr auto names<Signal> = nameList("dc", "wr", "rd", "cs", "reset", "te", "latch",
                                               "backlight", "mr", "we0", "we1", "wait", "latch_low",
                                               "latch_high", "touch_cs", "touch_clk", "touch_din",
                                               "touch_dout", "touch_irq");
template <>
inline constexpr auto names<TouchController> = nameList("none", "xpt2046", "evdev");

template <typename Enum>
constexpr std::string_view nameOf(Enum value)
{
    return names<Enum>.at(static_cast<std::size_t>(value));
}

constexpr bool isTouch(Signal signal)
{
    return signal >= Signal::TouchCs && signal <= Signal::TouchIrq;
}

constexpr bool isStn(GlassType type)
{
    return type == GlassType::StnMono || type == GlassType::StnColor;
}

} // namespace ssd
