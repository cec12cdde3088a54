#pragma once

#include "chip/packing.h"
#include "chip/ram.h"
#include "chip/ssd196x/command_io.h"

namespace ssd::ssd196x
{

/// The chip's RAM, with its window and scroll.
class FrameBuffer final : public RamAccess
{
public:
    FrameBuffer(CommandIo &io, const Settings &resolved);

    RamTraits traits() const;
    int interfaceCode() const { return mode_.code; }

    /// The registers may hold anything.
    void forget() { scroll_.reset(); }
    /// Leaves the scroll alone unless `scrolling`.
    void write(const RamUpdate &update, bool scrolling);
    std::vector<std::uint32_t> read(const Rect &area);

    std::uint64_t revision() const override { return io_.revision(); }
    void rewrite(const Canvas &ram, const Rect &part) override;
    Mismatch compare(const Canvas &ram, const Rect &run) override;
    bool resend(int n) override;

private:
    /// First and last, as the chip counts them.
    using Range = std::pair<int, int>;

    /// What one update knows of the window. It takes nothing from the update before.
    struct Window {
        std::optional<Range> columns;
        std::optional<Range> pages;
    };

    void setScroll(const Scroll &scroll, const std::optional<Scroll> &known);
    void setWindow(const Rect &rect, Window &known);
    void writeBurst(const Patch &burst, const Canvas &ram, Window &known);
    void readRun(const Rect &run, std::span<std::uint32_t> pixels);

    CommandIo &io_;
    Size size_;
    PixelMode mode_;
    Scrolls scrolls_;
    bool flipped_;
    int addressPixels_;
    std::uint32_t keptBits_;       ///< of 0x00RRGGBB
    std::optional<Scroll> scroll_; ///< if it is known
};

} // namespace ssd::ssd196x
