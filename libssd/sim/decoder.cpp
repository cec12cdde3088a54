#include "sim/decoder.h"

#include <bit>
#include <cmath>

#include <fmt/format.h>

#include "sim/rule_names.h"

namespace ssd::sim
{

namespace
{

bool countsDownToNow(int &strobes)
{
    return strobes > 0 && --strobes == 0;
}

/// See Faults::reliableStrobe.
double errorRate(Picoseconds phase, Picoseconds reliable)
{
    constexpr double decades = 5;
    return phase < reliable ? std::pow(10, -decades * phase / reliable) : 0;
}

} // namespace

Lines restingLevels(const Module &module, const Wiring &wiring)
{
    Lines high = 0;
    for (Signal signal : {Signal::Wr, Signal::Cs, Signal::Reset, Signal::We0, Signal::We1})
        high |= lineOf(wiring, signal);
    if (module.bus != BusType::Motorola6800)
        high |= lineOf(wiring, Signal::Rd);
    if (isSerial(module.bus))
        high |= lineBit(wiring.spiSelect);
    return high;
}

int timesTaken(SimContext &context, Model &model, Picoseconds shorterPhase)
{
    ++context.writes;
    Faults &faults = context.faults;
    const bool counting = !faults.fromEndOfFrame;
    const bool dropped = counting && countsDownToNow(faults.dropStrobe);
    const bool doubled = counting && countsDownToNow(faults.doubleStrobe);
    if (counting && countsDownToNow(faults.resetAtStrobe)) {
        context.trace.line("reset");
        model.reset();
        return 0;
    }
    if (context.inReset) {
        context.rules.report("write-in-reset"_rule,
                             [] { return "a write while RESET# was low is lost"; });
        return 0;
    }
    if (dropped || shorterPhase < faults.shortestStrobe || context.strikes(faults.dropRate))
        return 0;
    if (context.strikes(errorRate(shorterPhase, faults.reliableStrobe)))
        return context.strikes(0.5) ? 0 : 2;
    return doubled || context.strikes(faults.doubleRate) ? 2 : 1;
}

void reportFloating(SimContext &context, Lines floating)
{
    context.rules.report("floating-input"_rule, [&] {
        return fmt::format("GPIO {} floated at a strobe", std::countr_zero(floating));
    });
}

} // namespace ssd::sim
