#include "probe/symptoms.h"

#include <bit>

namespace ssdfb::diagnosis
{

void reportSilence(ProbeReport &report)
{
    using enum ssd::Signal;
    report.add(Verdict::Faulty,
               "nothing answers a read: the module is not connected, has no power, is held in "
               "reset, or cannot be read. Look at its supply, its ground, its RESET# pin, {}",
               report.wires({Reset, Cs, Rd}));
}

void reportOpenLines(ProbeReport &report, Word lines, int width)
{
    if (width > 9 && lines == (lowBits(width) & ~lowBits(8)))
        report.add(Verdict::Faulty,
                   "only D0 to D7 answer: the module is wired or jumpered for 8 lines. Set "
                   "width = 8 in [bus], or connect {}",
                   report.dataLines(lines));
    else
        report.add(Verdict::Faulty, "{} {} open: reseat or replace the wire",
                   report.dataLines(lines), std::has_single_bit(lines) ? "is" : "are");
}

void reportExchange(ProbeReport &report, const std::string &one, const std::string &other)
{
    report.add(Verdict::Faulty,
               "{} and {} are exchanged: swap the two wires, or their numbers in [pins]",
               report.wire(one), report.wire(other));
}

void reportBlindSpot(ProbeReport &report)
{
    report.add(Verdict::Unknown, "on this bus some exchanged lines cancel out in a read: look for "
                                 "stripes in the ramps of ssdfb pattern");
}

} // namespace ssdfb::diagnosis
