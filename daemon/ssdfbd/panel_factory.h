#pragma once

#include <ssd/panel.h>

#include "sim/board.h"

namespace ssdfb
{

/// Opens a panel on the host's pins or on a simulated board. Like a real module, the board keeps
/// its state from one opening to the next.
class PanelFactory
{
public:
    PanelFactory(ssd::Settings settings, const ssd::sim::Faults &faults, ssd::Log log);

    std::unique_ptr<ssd::Panel> open(const ssd::Log &log);

    /// Null unless it is simulated.
    ssd::sim::Board *board() const { return board_.get(); }
    /// On a simulated board, replaces the faults.
    void injectFaults(const ssd::sim::Faults &faults);
    /// The bus has been idle for so long. A simulated board follows, if a fault depends on it.
    void passSimulatedTime(std::chrono::nanoseconds idle);
    /// On a simulated board, logs the rules that are newly broken and saves the screen as a PNG.
    void reportSimulation(const std::optional<std::string> &png);

private:
    ssd::Settings settings_;
    ssd::Log log_;
    std::unique_ptr<ssd::sim::Board> board_;
    std::size_t rulesLogged_ = 0;
    bool pngFails_ = false;
};

} // namespace ssdfb
