#pragma once

#include <vector>

#include "sim/pixel_ram.h"
#include "sim/ssd196x/scanout.h"

namespace ssd::sim::ssd196x
{

/// The RAM, with its window and address counters. Its rows are as long as the panel is wide, which
/// is how the application note drives 480x640 from the SSD1961's 640x480.
class FrameBuffer
{
public:
    FrameBuffer(const Module &module, const Registers &registers, Scanout &scanout,
                SimContext &context);

    void fill(Colour content);

    /// Takes the window, the order and the pixel format from the registers, for a memory command.
    void open(Code command);
    /// Reports if the last pixel lacks a cycle.
    void close();

    /// Returns whether the cycle completed a pixel.
    bool write(std::uint32_t cycle);
    std::uint32_t read();

    const PixelRam &pixels() const { return pixels_; }

private:
    /// One direction of an address counter.
    struct Axis {
        int from = 0;
        int to = 0;
        int step = 1;

        /// Returns whether it wrapped.
        bool advance(int &at) const;
    };
    struct Counter {
        int column = 0;
        int page = 0;
        bool finished = true;
    };

    void checkAccess();
    Colour *addressed(const Counter &counter);
    void advance(Counter &counter) const;

    const Module &module_;
    const Registers &registers_;
    Scanout &scanout_;
    SimContext &context_;
    const bool sixBitRam_;
    PixelRam pixels_;

    PixelCodec stream_;
    Axis columns_;
    Axis pages_;
    bool pagesFirst_ = false;
    int stride_ = 0;
    bool checked_ = false;
    bool writing_ = false;
    Counter written_;
    Counter read_;
    Picoseconds opened_{};
    int pixelsRead_ = 0;
};

/// Null for a value of set_pixel_data_interface that this chip reserves.
const PixelPacking *findPacking(Chip chip, int format);

} // namespace ssd::sim::ssd196x
