#pragma once

#include <ssd/panel.h>

#include "sim/board.h"

namespace ssdfb
{

/// Where a panel is plugged in: the host's header, or a simulated board. Like a real module, the
/// board outlives each opening of its panel.
class PanelFactory
{
public:
    PanelFactory(ssd::Settings settings, ssd::Log log);

    std::unique_ptr<ssd::Panel> open(const ssd::Log &log);

    /// On a simulated board, logs the rules that are newly broken and draws the glass.
    void observe(const std::optional<std::string> &png);

private:
    ssd::Settings settings_;
    ssd::Log log_;
    std::unique_ptr<ssd::sim::Board> board_;
    std::size_t rulesLogged_ = 0;
    bool pngFails_ = false;
};

} // namespace ssdfb
