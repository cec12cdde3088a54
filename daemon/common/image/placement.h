#pragma once

#include <optional>

#include "base/geometry.h"
#include "config/source_settings.h"

namespace ssdfb
{

/// Which part of a picture goes where in the panel's frame.
struct Placement {
    ssd::Rect from;
    ssd::Rect to;
};

/// A source's picture, and what the panel shows of it.
struct Viewport {
    ssd::Size picture;
    Placement placement;
};

/// Throws ssd::Error if the crop misses the picture.
Placement place(ssd::Size picture, std::optional<ssd::Rect> crop, Scaling scaling, ssd::Size frame);

} // namespace ssdfb
