#pragma once

#include <vector>

#include "display/gud.h"
#include "steady_time.h"

namespace ssdfb::display
{

/// Gathers flushes into frames. Since Linux 6.18 each damage rectangle is a flush of its own, and
/// nothing marks the last of a frame.
class FrameAssembler final
{
public:
    /// `flushIsFrame` holds for a kernel that merges a frame's rectangles.
    FrameAssembler(const Layout &layout, std::span<const std::byte> picture, bool flushIsFrame);

    /// Whether this flush, which is not drawn yet, must be of a later frame than those added.
    bool endsBefore(const Flush &flush) const;
    void add(ssd::Rect drawn, Time now);
    /// When to take the frame as it is. `moreAnnounced`: the kernel is about to send pixels.
    Time due(bool moreAnnounced) const;
    /// Returns the frame's bounds, and begins the next.
    ssd::Rect take();

private:
    bool changes(const Flush &flush, ssd::Rect area) const;

    Layout layout_;
    std::span<const std::byte> picture_;
    bool flushIsFrame_;
    std::vector<ssd::Rect> rects_;
    Time firstAt_;
    Time lastAt_;
};

} // namespace ssdfb::display
