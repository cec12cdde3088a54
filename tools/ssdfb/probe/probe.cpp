#include "probe/probe.h"

#include "probe/command_probe.h"
#include "probe/pin_tester.h"
#include "probe/sram_probe.h"
#include "probe/symptoms.h"
#include "settings/resolve.h"
#include "settings/wiring.h"

namespace ssdfb::diagnosis
{
namespace
{

/// Empty if the bus can be read.
std::string whyWriteOnly(const ssd::Settings &settings)
{
    const ssd::BusSettings &bus = settings.bus;
    if (ssd::usesSpidev(bus.type))
        return fmt::format("the {} bus is write-only", ssd::nameOf(bus.type));
    if (bus.latch != ssd::LatchedByte::None)
        return "a bus with a latch is write-only";
    const auto reads = bus.type == ssd::BusType::Motorola6800 ? ssd::Signal::Wr : ssd::Signal::Rd;
    if (settings.pins.control.contains(reads) || bus.device)
        return {};
    return fmt::format("without {} in [pins] the bus is write-only", ssd::nameOf(reads));
}

/// Returns the data lines that nothing drives, unless the probe cannot go on.
std::optional<Word> checkPads(const ssd::Settings &settings, ssd::Platform &platform,
                              ProbeReport &report)
{
    PinTester pads(settings, platform);
    pads.findShorts(report);
    if (report.faulty())
        return {};
    if (const std::string why = whyWriteOnly(settings); !why.empty()) {
        report.add(Verdict::Unknown,
                   "cannot tell whether a chip is there or gets the right words: {}. Judge by "
                   "eye, with ssdfb pattern",
                   why);
        return {};
    }
    if (pads.writeStrobeReads()) {
        reportExchange(report, "wr", "rd");
        return {};
    }
    return pads.undrivenLines();
}

} // namespace

ProbeReport probe(const ssd::Settings &settings, ssd::Platform &platform)
{
    ssd::Settings resolved = ssd::resolve(settings);
    resolved.bus.pacing = true;
    ProbeReport report(resolved.pins);
    const auto probeChip =
        resolved.bus.type == ssd::BusType::Sram ? probeSramChip : probeCommandChip;
    if (const std::optional<Word> undriven = checkPads(resolved, platform, report))
        probeChip(resolved, platform, *undriven, report);
    return report;
}

} // namespace ssdfb::diagnosis
