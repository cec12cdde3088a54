#include "ssdfbd/panel_factory.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "image/png.h"
#include "internal/simulation.h"

namespace ssdfb
{

PanelFactory::PanelFactory(ssd::Settings settings, const ssd::sim::Faults &faults, ssd::Log log)
    : settings_(std::move(settings)), log_(std::move(log))
{
    if (settings_.bus.port == ssd::PortType::Sim)
        board_ = std::make_unique<ssd::sim::Board>(ssd::simulatedModule(settings_),
                                                   ssd::simulatedWiring(settings_));
    injectFaults(faults);
}

void PanelFactory::injectFaults(const ssd::sim::Faults &faults)
{
    if (board_)
        board_->inject(faults);
}

void PanelFactory::passSimulatedTime(std::chrono::nanoseconds idle)
{
    if (!board_)
        return;
    // No more than the fault needs, since virtual time ends after 106 days.
    const ssd::sim::Faults &faults = board_->faults();
    ssd::Picoseconds needed = faults.resetAfter.value_or(ssd::Picoseconds{});
    if (faults.slowdownAtRest > 1)
        needed = std::max(needed, ssd::sim::CoreClock::fallTime);
    board_->pass(std::min(idle, std::chrono::ceil<std::chrono::nanoseconds>(needed)));
}

std::unique_ptr<ssd::Panel> PanelFactory::open(const ssd::Log &log)
{
    return board_ ? ssd::openPanel(settings_, log, *board_) : ssd::openPanel(settings_, log);
}

void PanelFactory::reportSimulation(const std::optional<std::string> &png)
{
    if (!board_)
        return;

    for (const auto &broken = board_->violations(); rulesLogged_ < broken.size(); ++rulesLogged_)
        log_(ssd::Severity::Warning, fmt::format("broken rule {}: {}", broken[rulesLogged_].rule,
                                                 broken[rulesLogged_].detail));

    if (!png)
        return;
    try {
        writePng(*png, board_->glass());
        pngFails_ = false;
    } catch (const ssd::Error &error) {
        if (!std::exchange(pngFails_, true))
            log_(ssd::Severity::Error, error.what());
    }
}

} // namespace ssdfb
