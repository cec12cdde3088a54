#include "base/text.h"
#include "chip/controller.h"
#include "panel/cycle_tuner.h"
#include "port/discovery.h"
#include "settings/wiring.h"

namespace ssd
{
namespace
{

const HostTraits &hostOf(const Settings &settings)
{
    if (settings.bus.port == PortType::Gpiod)
        return traitsOf(Host::Generic);
    return traitsOf(settings.bus.port == PortType::Sim ? settings.sim.host : detectHost());
}

} // namespace

std::vector<Fact> summarize(const Settings &settings)
{
    const HostTraits &host = hostOf(settings);
    const Family &family = familyOf(settings.panel.chip);
    const CycleChoice choice = cycleChoiceOf(settings);
    Settings paced = settings;
    if (choice == CycleChoice::Fallback)
        paced.bus.writeCycle = settings.bus.fallbackCycle.value_or(family.fallbackCycle);
    if (choice == CycleChoice::Measured)
        paced.bus.writeCycle = std::chrono::floor<std::chrono::nanoseconds>(
            withReserve(family.summarize(settings, host).quickestPace));
    ModeSummary summary = family.summarize(paced, host);
    const std::chrono::duration<double> frameTime = summary.frameCycles * summary.cycleTime;
    const Size size = frameSize(settings);

    std::string limit = fmt::format("on a {}", host.name);
    if (usesSpidev(settings.bus.type))
        limit = "at this SPI clock";
    else if (host.port == PortType::Gpiod)
        limit = "at the chip's limit, of which port gpiod falls far short";

    summary.facts.push_back({"source size", fmt::format("{}x{}", size.width, size.height)});
    summary.facts.push_back({"bus cycle", inWords(summary.cycleTime)});
    summary.facts.push_back(
        {"why that cycle",
         std::string(inWords(choice)) +
             (choice == CycleChoice::Measured ? "; poor wires make it longer" : "")});
    summary.facts.push_back({"top frame rate", fmt::format("{:.1f} full frames a second {}",
                                                           1 / frameTime.count(), limit)});
    return summary.facts;
}

} // namespace ssd
