#include "probe/probe.h"

#include "probe/command_probe.h"
#include "probe/pin_tester.h"
#include "probe/sram_probe.h"
#include "probe/symptoms.h"
#include "probe/touch_probe.h"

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

/// One lost write looks like a fault of the wiring, so a fault counts only if it shows again.
void checkChip(ssd::RawModule &module, Word undriven, ProbeReport &report)
{
    const auto probeChip =
        module.settings().bus.type == ssd::BusType::Sram ? probeSramChip : probeCommandChip;
    ProbeReport second = report;
    probeChip(module, undriven, report);
    if (report.faulty()) {
        second.countTransientErrors(1);
        probeChip(module, undriven, second);
        if (!second.faulty())
            report = second;
    }
    if (report.transientErrors() > 0)
        report.add(Verdict::Passed,
                   "errors that went away on a second try: {}. The service repairs rare ones; if "
                   "they come in every probe, look for a loose or long wire",
                   report.transientErrors());
}

} // namespace

ProbeReport probe(ssd::RawModule &module)
{
    ProbeReport report(module.settings().pins);
    if (const std::optional<Word> undriven = checkPins(module, report))
        checkChip(module, *undriven, report);
    if (!report.faulty())
        probeTouch(module, report);
    return report;
}

} // namespace ssdfb::diagnosis
