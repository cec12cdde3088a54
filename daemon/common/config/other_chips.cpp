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
    std::string_view driver; ///< empty if Linux has none
};

// The first row that fits counts.
constexpr OtherChip otherChips[] = {
    {"ili9340", "an Ilitek controller", "fb_ili9340 or panel-mipi-dbi"},
    {"ili934", "an Ilitek controller, on modules that look like the SSD1289's",
     "ili9341 or panel-mipi-dbi"},
    {"ili9327", "an Ilitek controller", "panel-mipi-dbi"},
    {"ili932", "an Ilitek controller", "fb_ili9320 or fb_ili9325"},
    {"ili9163", "an Ilitek controller", "ili9163"},
    {"ili9225", "an Ilitek controller", "ili9225"},
    {"ili9481", "an Ilitek controller", "fb_ili9481"},
    {"ili9", "an Ilitek controller", "ili9486 or panel-mipi-dbi"},
    {"st7789", "a Sitronix controller", "fb_st7789v or panel-mipi-dbi"},
    {"st77", "a Sitronix controller", "st7735r or panel-mipi-dbi"},
    {"hx8340", "a Himax controller", "fb_hx8340bn"},
    {"hx8352", "a Himax controller", ""},
    {"hx8353", "a Himax controller", "fb_hx8353d"},
    {"hx83", "a Himax controller", "hx8357d or fb_hx8347d"},
    {"ra8875", "a RAiO controller, on modules that look like the SSD1963's", "fb_ra8875"},
    {"ra887", "a RAiO controller, on modules that look like the SSD1963's", ""},
    {"cpld", "programmable logic, on modules that look like the SSD1963's", ""},
    {"r6158", "a Renesas controller", "panel-mipi-dbi"},
    {"bd663474", "a Hitachi controller", "fb_bd663474"},
    {"s6d1121", "a Samsung controller", "fb_s6d1121"},
    {"s6d02a1", "a Samsung controller", "fb_s6d02a1"},
    {"pcd8544", "a monochrome controller", "fb_pcd8544"},
    {"tls8204", "a monochrome controller", "fb_tls8204"},
    {"uc1611", "a monochrome controller", "fb_uc1611"},
    {"uc1701", "a monochrome controller", "fb_uc1701"},
    {"upd161704", "an NEC controller", "fb_upd161704"},
    {"tinylcd", "a controller of its own kind", "fb_tinylcd"},
    {"ssd2119", "a relative of the SSD1289 with other registers", ""},
    {"ssd129", "a relative of the SSD1289 with other registers", ""},
    {"ssd1283", "a relative of the SSD1289 with other registers", ""},
    {"ssd130", "an OLED controller", "ssd130x"},
    {"sh1106", "an OLED controller", "ssd130x"},
    {"ssd133", "an OLED controller", "fb_ssd1331"},
    {"ssd135", "an OLED controller", "fb_ssd1351"},
    {"xpt2046", "the module's touch controller, which belongs in [touch]", ""},
    {"ads784", "the module's touch controller, which belongs in [touch]", ""},
};

/// The names, squeezed, that shops, fbtft and UTFT give to modules with such a chip.
constexpr std::pair<std::string_view, std::string_view> otherModules[] = {
    {"ILI9340", "waveshare32b adafruit22a pitft pitft22 pitft28resistive pitft28capacitive"},
    {"ILI9341", "tft320qvt9341 tft320qdt9341 tft320qdt itdb0232sv2 itdb32sv2 cte32r2 ertftm0323 "
                "adafruit28 mi0283qt9a rpidisplay tm022hdh26"},
    {"ILI9320", "hy28a"},
    {"ILI9325", "hy28b itdb28 itdb28spi itdb0228 cte28"},
    {"ILI9327", "itdb32wc itdb0232wc"},
    {"ILI9163", "nokia5110"},
    {"ILI9481", "cte32hr tft32mega tontec359481"},
    {"ILI9486", "piscreen piscreen2r tontec359486 waveshare35a cte40"},
    {"ST7735R", "adafruit18 adafruit18green sainsmart18"},
    {"ST7789V", "admateccberry28"},
    {"HX8340BN", "adafruit22"},
    {"HX8347", "mi0283qt2 itdb32 itdb0232"},
    {"HX8352", "itdb32wd itdb0232wd cte32w tft0132wd"},
    {"RA8875", "ertftm0433 ertftm0502 ertftm0705"},
    {"RA8876", "ertftm0706"},
    {"CPLD", "cte50cpld cte70cpld ehouse50cpld"},
    {"R61581", "cte35ips"},
    {"BD663474", "waveshare22"},
    {"S6D1121", "itdb24"},
    {"PCD8544", "nokia3310"},
    {"TLS8204", "nokia3310a"},
    {"UC1611", "ew24ha0 ew24ha09bit"},
    {"UC1701", "dogs102"},
    {"SSD1306", "adafruit13m"},
    {"SSD1351", "freetronicsoled128 pioled"},
};

} // namespace

std::optional<std::string> adviceOnOtherChip(std::string_view name)
{
    const std::string wanted = squeezed(name);
    std::string chipName = wanted;
    std::string subject = excerpt(name) + " is";
    for (const auto &[chip, modules] : otherModules) {
        if (isAmong(wanted, modules)) {
            chipName = lower(chip);
            subject = fmt::format("the chip of {} is the {},", excerpt(name), chip);
        }
    }
    for (const auto &chip : otherChips) {
        if (chipName.starts_with(chip.prefix)) {
            const auto &ours = ssd::names<ssd::Chip>;
            const auto driver = fmt::format("; try the kernel's {} driver for it", chip.driver);
            return fmt::format("{} {}{}. ssdfb drives only {}", subject, chip.what,
                               chip.driver.empty() ? "" : driver,
                               alternatives({ours.begin(), ours.end()}));
        }
    }
    return std::nullopt;
}

} // namespace ssdfb::config
