#pragma once

#include <string>

#include <ssd/settings.h>

#include "base/image.h"

namespace ssdfb::diagnosis
{

/// From 160x120 up it has every label in full. Below, labels shrink to initials and then go.
ssd::Image drawTestPattern(ssd::Size size);

/// How the pattern looks on a screen.
struct SeenCard {
    int turned = 0; ///< degrees counter-clockwise, after any mirroring
    bool mirrored = false;
    bool redIsBlue = false;
};

/// The settings that make it look right, if `panel` made it look like that.
ssd::PanelSettings correctedFor(const SeenCard &seen, ssd::PanelSettings panel);

/// What to change in a config with these settings, for each way that the pattern may look.
std::string testPatternLegend(const ssd::PanelSettings &panel);

} // namespace ssdfb::diagnosis
