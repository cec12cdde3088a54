#pragma once

#include "chip/packing.h"
#include "chip/ram.h"
#include "chip/ssd196x/command_io.h"

namespace ssd::ssd196x
{

/// The chip's RAM, with its window and scroll.
class FrameBuffer
{
public:
    FrameBuffer(CommandIo &io, const Settings &resolved);

    RamTraits traits() const;
    int interfaceCode() const { return mode_.code; }

    /// The registers may hold anything.
    void forget() { cache_ = {}; }
    /// Leaves the scroll alone unless `scrolling`.
    void write(const RamUpdate &update, bool scrolling);
    std::vector<std::uint32_t> read(const Rect &area);

private:
    /// First and last, as the chip counts them.
    using Range = std::pair<int, int>;

    /// What the chip's registers are known to hold.
    struct RegisterCache {
        std::optional<Range> columns;
        std::optional<Range> pages;
        std::optional<Scroll> scroll;
    };

    void setScroll(const Scroll &scroll, RegisterCache &cache);
    void setWindow(const Rect &rect, RegisterCache &cache);

    CommandIo &io_;
    Size size_;
    PixelMode mode_;
    Scrolls scrolls_;
    bool flipped_;
    RegisterCache cache_;
};

} // namespace ssd::ssd196x
