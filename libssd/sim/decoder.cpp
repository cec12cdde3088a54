#include "sim/decoder.h"

#include <bit>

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

bool writeArrives(SimContext &context, Model &model, Picoseconds shorterPhase)
{
    ++context.writes;
    const bool dropped = countsDownToNow(context.faults.dropStrobe);
    if (countsDownToNow(context.faults.resetAtStrobe)) {
        context.trace.line("reset");
        model.reset();
        return false;
    }
    if (context.inReset) {
        context.rules.report("write-in-reset"_rule,
                             [] { return "a write while RESET# was low is lost"; });
        return false;
    }
    return !dropped && shorterPhase >= context.faults.shortestStrobe;
}

void reportFloating(SimContext &context, Lines floating)
{
    context.rules.report("floating-input"_rule, [&] {
        return fmt::format("GPIO {} floated at a strobe", std::countr_zero(floating));
    });
}

} // namespace ssd::sim
