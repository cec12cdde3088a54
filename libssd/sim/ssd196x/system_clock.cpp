#include "sim/ssd196x/system_clock.h"

#include <algorithm>

#include <fmt/format.h>

#include "sim/rule_names.h"

namespace ssd::sim::ssd196x
{

namespace
{

constexpr MinimumTime lockTime{100us, "the wait for the PLL to lock", "SSD1961 7.2"};

double megahertzOf(Frequency frequency)
{
    return static_cast<double>(frequency.hertz) / 1e6;
}

} // namespace

void SystemClock::reset()
{
    const Registers afterReset;
    multiplier_ = afterReset[pllM] + 1;
    divider_ = afterReset[pllN] + 1;
    enabled_ = selected_ = false;
    readsToWake_ = 0;
}

void SystemClock::startUnseen(Registers &registers)
{
    divider_ = 4;
    multiplier_ = static_cast<int>((400_MHz).hertz / crystal_.hertz);
    registers.set(pllM, multiplier_ - 1);
    registers.set(pllN, divider_ - 1);
    enabled_ = selected_ = true;
    started_ = longAgo;
}

void SystemClock::setRatio(Registers &registers)
{
    const int multiplier = registers[pllM] + 1;
    const int divider = registers[pllN] + 1;
    if (!registers[pllEffectuate] || (multiplier == multiplier_ && divider == divider_))
        return;
    if (selected_) {
        context_.rules.report("pll-in-use"_rule, [] {
            return "set_pll_mn is ignored while the PLL is the clock; send set_pll 00 first";
        });
        registers.set(pllM, multiplier_ - 1);
        registers.set(pllN, divider_ - 1);
        return;
    }
    multiplier_ = multiplier;
    divider_ = divider;
    if (enabled_)
        startLocking();
}

void SystemClock::setMode(const Registers &registers)
{
    if (registers[pllEnabled] && !enabled_)
        startLocking();
    enabled_ = registers[pllEnabled] != 0;
    selected_ = registers[pllSelected] != 0;
    if (selected_ && !enabled_)
        context_.rules.report("pll-wait"_rule,
                              [] { return "the PLL was selected while disabled (SSD1961 9.67)"; });
    checkSettled();
}

void SystemClock::startLocking()
{
    started_ = context_.now;
    context_.trace.preserve(lockTime.time);

    const Frequency pll{vco().hertz / divider_};
    if (vco() <= 250_MHz || vco() >= 800_MHz || pll > 110_MHz || crystal_ < 2500_kHz ||
        crystal_ > 50_MHz)
        context_.rules.report("pll-range"_rule, [&] {
            return fmt::format("input, VCO and PLL run at {:.4g}, {:.4g} and {:.4g} MHz; they need "
                               "2.5 to 50, between 250 and 800, and at most 110 (SSD1961 9.68, 13)",
                               megahertzOf(crystal_), megahertzOf(vco()), megahertzOf(pll));
        });
}

void SystemClock::dummyRead()
{
    if (--readsToWake_ == 0 && enabled_)
        startLocking();
}

void SystemClock::checkSettled()
{
    if (selected_ && enabled_)
        context_.require("pll-wait"_rule, started_, lockTime);
}

bool SystemClock::locked() const
{
    return enabled_ && !context_.faults.pllNeverLocks && !context_.tooSoon(started_, lockTime.time);
}

Frequency SystemClock::rate() const
{
    return selected_ ? Frequency{vco().hertz / divider_} : crystal_;
}

BusTiming SystemClock::busTiming(BusType bus) const
{
    // Rounded down, so that a host which computes the same time in its own way is not at fault.
    const auto atLeast = [&](Picoseconds floor, int halfPeriods) {
        return std::max(floor, Picoseconds(halfPeriods * std::pico::den / (2 * rate().hertz)));
    };
    const bool motorola = bus == BusType::Motorola6800;
    const Picoseconds shortestPhase = motorola ? 14ns : 13ns;
    // On the crystal, section 9.67 limits the cycle as a whole instead of each phase.
    const Picoseconds phase = selected_ ? atLeast(shortestPhase, 3) : shortestPhase;
    const Picoseconds aroundRead = atLeast(80ns, 18);
    return {
        .source = motorola ? "SSD1961 Tables 13-4 and 13-5, 9.67" : "SSD1961 Table 13-6, 9.67",
        .writeLow = phase,
        .writeHigh = phase,
        .writeCycle = atLeast(2 * phase, 4),
        .readLow = atLeast(motorola ? 38ns : 36ns, 7),
        .beforeRead = aroundRead,
        .afterRead = aroundRead,
        .access = 32ns,
        .outputHold = 1ns,
        .dataSetup = 4ns,
        .dataHold = 1ns,
        .addressSetup = motorola ? 2ns : 1ns,
        .addressHold = 2ns,
        .selectSetup = motorola ? 0ns : 2ns,
        .selectHold = motorola ? 0ns : 3ns,
    };
}

} // namespace ssd::sim::ssd196x
