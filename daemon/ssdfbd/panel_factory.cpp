#include "ssdfbd/panel_factory.h"

#include <utility>

#include <fmt/core.h>

#include "image/png.h"
#include "internal/simulation.h"

namespace ssdfb
{

PanelFactory::PanelFactory(ssd::Settings settings, ssd::Log log)
    : settings_(std::move(settings)), log_(std::move(log))
{
    if (settings_.bus.port == ssd::PortType::Sim)
        board_ = std::make_unique<ssd::sim::Board>(ssd::simulatedModule(settings_),
                                                   ssd::simulatedWiring(settings_));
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
