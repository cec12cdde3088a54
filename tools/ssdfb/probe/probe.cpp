#include "probe/probe.h"

#include "probe/command_probe.h"
#include "probe/pin_tester.h"
#include "probe/sram_probe.h"
#include "probe/symptoms.h"

namespace ssdfb::diagnosis
{
namespace
{

/// Returns the data lines that nothing drives, unless the probe cannot go on.
std::optional<Word> checkPins(ssd::RawModule &module, ProbeReport &report)
{
    PinTester pins(module);
    pins.findShorts(report);
    if (report.faulty())
        return {};
    if (const std::string why = module.whyWriteOnly(); !why.empty()) {
        report.add(Verdict::Unknown,
                   "cannot tell whether a chip is there or gets the right words: {}. Judge by "
                   "eye, with ssdfb pattern",
                   why);
        return {};
    }
    if (pins.writeStrobeReads()) {
        reportExchange(report, "wr", "rd");
        return {};
    }
    return pins.undrivenLines();
}

} // namespace

ProbeReport probe(ssd::RawModule &module)
{
    ProbeReport report(module.settings().pins);
    const auto probeChip =
        module.settings().bus.type == ssd::BusType::Sram ? probeSramChip : probeCommandChip;
    if (const std::optional<Word> undriven = checkPins(module, report))
        probeChip(module, *undriven, report);
    return report;
}

} // namespace ssdfb::diagnosis
