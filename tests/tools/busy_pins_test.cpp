#include <sstream>

#include <gmock/gmock.h>

#include "setup/busy_pins.h"

namespace ssdfb::setup
{
namespace
{

using testing::HasSubstr;

ssd::LineOwners ownersIn(const std::string &text)
{
    std::istringstream file("Pinmux settings per pin\n" + text);
    return readPinmuxOwners(file);
}

// The lines follow the format strings of pinmux_pins_show() in Linux's drivers/pinctrl/pinmux.c.
TEST(BusyPins, ReadsTheDevicesOfAStrictPinControllerAndOfAnyOther)
{
    const ssd::LineOwners expected{{9, "fe204000.spi"}, {14, "fe201000.serial"}};
    EXPECT_EQ(ownersIn("Format: pin (name): mux_owner|gpio_owner (strict) hog?\n"
                       "pin 5 (gpio5): UNCLAIMED\n"
                       "pin 6 (gpio6): GPIO pinctrl-bcm2711:518\n"
                       "pin 9 (gpio9): device fe204000.spi function alt0 group gpio9\n"
                       "pin 14 (gpio14): device fe201000.serial function alt0 group gpio14\n"),
              expected);
    EXPECT_EQ(ownersIn("Format: pin (name): mux_owner gpio_owner hog?\n"
                       "pin 5 (gpio5): (MUX UNCLAIMED) (GPIO UNCLAIMED)\n"
                       "pin 6 (gpio6): (MUX UNCLAIMED) pinctrl-bcm2711:518\n"
                       "pin 9 (gpio9): fe204000.spi (GPIO UNCLAIMED) function alt0 group gpio9\n"
                       "pin 14 (gpio14): fe201000.serial (GPIO UNCLAIMED) function alt0 group g\n"),
              expected);
}

TEST(BusyPins, GivesOneCureForAllPinsOfAnInterface)
{
    const std::string advice = howToFree(
        {{4, "onewire@0"}, {7, "spi0 CS1"}, {8, "spi0 CS0"}, {9, "fe204000.spi"}, {18, "fan\n"}});
    EXPECT_THAT(advice, HasSubstr("GPIO 7, 8, 9 are in use by SPI.\n  Turn SPI off"));
    EXPECT_THAT(advice, HasSubstr("dtoverlay=w1-gpio"));
    EXPECT_THAT(advice, testing::ContainsRegex("GPIO 18 is in use by .fan[^\n]+\n  Stop"));
}

} // namespace
} // namespace ssdfb::setup
