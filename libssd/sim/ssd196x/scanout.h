#pragma once

#include <span>
#include <vector>

#include "sim/outputs.h"
#include "sim/pixel_ram.h"
#include "sim/scan_counter.h"
#include "sim/ssd196x/system_clock.h"

namespace ssd::sim::ssd196x
{

/// The LCD controller: its timing, and which row of the frame buffer it shows where.
class Scanout
{
public:
    Scanout(const Module &module, const Registers &registers, const SystemClock &clock,
            SimContext &context)
        : module_(module), registers_(registers), clock_(clock), context_(context),
          scan_(context.now)
    {
    }

    /// Call after a register, a mode or the clock has changed.
    void follow();
    void rowChanged(int row)
    {
        if (row < std::ssize(lineOfRow_) && lineOfRow_[row] != hidden)
            scan_.noteChange(lineOfRow_[row]);
    }

    /// Call before follow(): whether TE goes on as it is until the next vertical sync.
    void keepTearForThisScan(bool keep);

    /// Reports what keeps a display that is on from showing its picture.
    void checkSignals();
    void checkScrolling();

    ScanCounter &scan() { return scan_; }
    const ScanCounter &scan() const { return scan_; }
    bool scanning() const { return scan_.running() && clock_.runs(); }
    /// The pixel of the line that is going out, from the start of the horizontal sync.
    int scanPixel() const;
    bool inHorizontalBlanking() const;
    bool tearingSignal() const;

    Image glass(const PixelRam &ram) const;
    /// Fills in the clocks and the timing.
    void measure(Outputs &outputs) const;

private:
    static constexpr int hidden = -1;

    /// What set_tear_on, set_tear_off and set_tear_scanline ask of TE.
    struct Tear {
        bool on = false;
        bool withLines = false;
        int line = 0;
    };

    Tear tearInForce() const { return context_.now < keptTearEnds_ ? keptTear_ : tear_; }
    GlassType type() const;
    Frequency shiftClock() const;
    bool timingHoldsPanel() const;
    bool fitsGlass() const;
    bool scrollIsDefined() const;
    int topFixedRows() const;
    int scrolled(int y) const;
    int rowAt(int y) const;

    const Module &module_;
    const Registers &registers_;
    const SystemClock &clock_;
    SimContext &context_;
    ScanCounter scan_;
    std::vector<int> lineOfRow_;
    Tear tear_;
    Tear keptTear_;
    Picoseconds keptTearEnds_ = longAgo;
};

} // namespace ssd::sim::ssd196x
