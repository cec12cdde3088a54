#include "sim/context.h"

#include <fmt/format.h>

namespace ssd::sim
{

namespace
{

std::string timeInWords(Picoseconds time)
{
    const auto count = static_cast<double>(time.count());
    if (time >= 1ms)
        return fmt::format("{:.4g} ms", count / 1e9);
    if (time >= 1us)
        return fmt::format("{:.4g} us", count / 1e6);
    return fmt::format("{:.4g} ns", count / 1e3);
}

} // namespace

void SimContext::reportShortfall(std::string_view rule, Picoseconds seen, const MinimumTime &needed)
{
    rules.report(rule, [&] {
        return fmt::format("{} lasted {} and needs {} ({})", needed.what, timeInWords(seen),
                           timeInWords(needed.time), needed.source);
    });
}

} // namespace ssd::sim
