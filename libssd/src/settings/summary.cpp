#include "base/text.h"
#include "chip/controller.h"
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
    ModeSummary summary = familyOf(settings.panel.chip).summarize(settings, host);
    const std::chrono::duration<double> frameTime = summary.frameCycles * summary.cycleTime;
    const Size size = frameSize(settings);

    std::string limit = fmt::format("on a {}", host.name);
    if (usesSpidev(settings.bus.type))
        limit = "at this SPI clock";
    else if (host.port == PortType::Gpiod)
        limit = "at the chip's limit, of which port gpiod falls far short";

    summary.facts.push_back({"source size", fmt::format("{}x{}", size.width, size.height)});
    summary.facts.push_back({"bus cycle", inWords(summary.cycleTime)});
    summary.facts.push_back({"top frame rate", fmt::format("{:.1f} full frames a second {}",
                                                           1 / frameTime.count(), limit)});
    return summary.facts;
}

} // namespace ssd
