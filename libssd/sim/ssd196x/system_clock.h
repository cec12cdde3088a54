#pragma once

#include "sim/command_chip.h"
#include "sim/ssd196x/commands.h"

namespace ssd::sim::ssd196x
{

/// The system clock: the crystal, or the PLL once it is selected (section 7.2).
class SystemClock
{
public:
    SystemClock(Frequency crystal, SimContext &context) : crystal_(crystal), context_(context)
    {
        reset();
    }

    void reset();
    /// What an on-board controller does: the PLL runs near 100 MHz and is selected.
    void startUnseen(Registers &registers);

    /// set_pll_mn and set_pll, once their parameters are in `registers`.
    void setRatio(Registers &registers);
    void setMode(const Registers &registers);

    void enterDeepSleep() { readsToWake_ = 2; }
    bool inDeepSleep() const { return readsToWake_ > 0; }
    void dummyRead();
    /// Reports if the PLL clocks the chip before it has had the time to lock.
    void checkSettled();

    bool locked() const;
    bool runs() const { return !inDeepSleep() && (!selected_ || locked()); }
    /// The rate that it has when it runs.
    Frequency rate() const;
    BusTiming busTiming(BusType bus) const;

private:
    Frequency vco() const { return {crystal_.hertz * multiplier_}; }
    void startLocking();

    const Frequency crystal_;
    SimContext &context_;
    int multiplier_ = 0;
    int divider_ = 0;
    bool enabled_ = false;
    bool selected_ = false;
    Picoseconds started_ = longAgo;
    int readsToWake_ = 0;
};

} // namespace ssd::sim::ssd196x
