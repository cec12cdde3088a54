#include "config/other_chips.h"

#include <fmt/format.h>

#include "base/names.h"
#include "config/text.h"

namespace ssdfb::config
{

namespace
{

struct OtherChip {
    std::string_view prefix;
    std::string_view what;
    std::string_view driver;
};

// The first row that fits counts.
constexpr OtherChip otherChips[] = {
    {"ili934",
     "an Ilitek controller, on modules that look like the SSD1289's (TFT_320QVT_9341, "
     "ITDB02-3.2S V2)",
     "ili9341 or panel-mipi-dbi"},
    {"ili932", "an Ilitek controller", "fb_ili9320 or fb_ili9325"},
    {"ili9", "an Ilitek controller", "ili9486 or panel-mipi-dbi"},
    {"st77", "a Sitronix controller", "st7735r or panel-mipi-dbi"},
    {"hx83", "a Himax controller", "hx8357d or fb_hx8347d"},
    {"ra887", "a RAiO controller, on modules that look like the SSD1963's", "fb_ra8875"},
    {"ssd130", "an OLED controller", "ssd130x"},
    {"ssd133", "an OLED controller", "fb_ssd1331"},
    {"ssd135", "an OLED controller", "fb_ssd1351"},
    {"xpt2046", "the module's touch controller", "ads7846"},
    {"ads784", "the module's touch controller", "ads7846"},
};

} // namespace

std::optional<std::string> adviceOnOtherChip(std::string_view name)
{
    for (const auto &chip : otherChips) {
        if (lower(name).starts_with(chip.prefix)) {
            const auto &ours = ssd::names<ssd::Chip>;
            return fmt::format("{} is {}; try the kernel's {} driver for it. ssdfb drives only {}",
                               excerpt(name), chip.what, chip.driver,
                               alternatives({ours.begin(), ours.end()}));
        }
    }
    return std::nullopt;
}

} // namespace ssdfb::config
