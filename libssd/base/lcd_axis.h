// The timing of an LCD across or down.
#pragma once

#include <algorithm>

namespace ssd
{

/// A line in pixels, or a frame in lines.
struct Axis {
    int active = 0;
    int frontPorch = 0;
    int sync = 0;
    int backPorch = 0;

    int total() const { return active + frontPorch + sync + backPorch; }

    /// An LCD that follows DE alone needs only the sum of the three, so any shares will do.
    static Axis fromBlanking(int active, int blanking)
    {
        const int sync = std::clamp(blanking / 16, 1, 8);
        const int backPorch = (blanking - sync) / 2;
        return {active, blanking - sync - backPorch, sync, backPorch};
    }

    /// From an SSD196x's HT, HPS and HPW, or VT, VPS and VPW (SSD1961 9.35, 9.37). A pulse that
    /// runs on into the picture is cut short, which keeps the picture in its place.
    static Axis fromRegisters(int active, int total, int start, int pulse)
    {
        start = std::max(start, 1);
        const int sync = std::min(pulse % 128 + 1, start);
        return {active, total + 1 - active - start, sync, start - sync};
    }
};

} // namespace ssd
