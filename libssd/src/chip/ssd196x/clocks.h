#pragma once

#include <optional>

#include "bus/bus_types.h"
#include "internal/ssd196x_commands.h"

namespace ssd::ssd196x
{

/// Section 9.67 asks for 100 us, but drivers that have run on real modules wait 5 ms or more.
constexpr auto pllSettling = 10ms;

struct Pll {
    Frequency crystal;
    int multiplier = 0; ///< M + 1
    int divider = 0;    ///< N + 1

    Frequency vco() const { return {crystal.hertz * multiplier}; }
    Frequency output() const { return {vco().hertz / divider}; }
};

/// The fastest that is no faster than `limit`, with the VCO in its range (9.68).
std::optional<Pll> choosePll(Frequency crystal, Frequency limit);
Pll pllOf(const Settings &resolved);

/// LCDC_FPR of set_lshift_freq, which may be outside its range, and the clock that it gives.
std::int64_t lshiftSetting(Frequency pixelClock, Frequency pll, GlassType type);
Frequency lshiftClock(std::int64_t setting, Frequency pll, GlassType type);
constexpr std::int64_t largestLshiftSetting = (1 << 20) - 1;
/// The nearest to the settings' that the chip can make.
Frequency actualPixelClock(const Settings &resolved);

/// The nearest PWMF of set_pwm_conf (9.45).
int pwmSetting(Frequency wanted, Frequency pll);

/// For a chip that runs from this system clock (13.2).
BusTiming busTiming(Frequency systemClock, BusType bus);
/// For a chip that may still run from its crystal.
BusTiming startUpTiming(Frequency crystal, BusType bus);

} // namespace ssd::ssd196x
