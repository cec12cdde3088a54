#pragma once

#include <vector>

#include "sim/context.h"
#include "sim/pixel_ram.h"
#include "sim/ssd1289/scanout.h"

namespace ssd::sim::ssd1289
{

/// The GDDRAM with its address counter, window and write mask.
class Ram
{
public:
    Ram(const Registers &registers, Scanout &scanout, SimContext &context)
        : registers_(registers), scanout_(scanout), context_(context)
    {
    }

    void reset(Colour content);
    void setX(int x) { x_ = x; }
    void setY(int y) { y_ = y; }

    /// Takes the window, direction and mask from the registers, for the accesses that follow.
    void open();
    void write(Colour colour);
    /// Reading leaves the counter where it is (section 7.3), unless Faults::readsAdvance.
    Colour read();

    const PixelRam &pixels() const { return pixels_; }

private:
    /// One direction of the address counter.
    struct Axis {
        int first = 0;
        int last = 0;
        bool increasing = true;

        bool holds(int at) const { return at >= first && at <= last; }
        /// Returns whether it wrapped.
        bool step(int &at) const;
    };

    Colour *addressed();
    void advance();

    const Registers &registers_;
    Scanout &scanout_;
    SimContext &context_;
    PixelRam pixels_;
    int x_ = 0;
    int y_ = 0;
    Axis columns_;
    Axis rows_;
    Colour masked_ = 0;
    bool dummyRead_ = false;
    int pixelsRead_ = 0;
};

} // namespace ssd::sim::ssd1289
