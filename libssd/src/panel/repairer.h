#pragma once

#include "panel/cycle_tuner.h"

namespace ssd
{

/// Goes over the chip's RAM in slices of about a millisecond, a run of pixels at a time.
///
/// Where reading is quick, it reads each run and rewrites the wrong ones, until a whole pass is
/// clean. Where it is impossible, it repaints everything twice, so that one pass mends a write that
/// the other loses. Where it is slow, it does the one after the other, repainting first.
class Repairer final : public Repair
{
public:
    Repairer(Controller &controller, CycleTuner &tuner);

    /// The RAM should now equal this canvas, which stays valid until the next call. Null while the
    /// RAM cannot be reached, or is unknown.
    void setExpectedRam(const Canvas *updated);
    Time repair(Time now) override;
    std::uint64_t errors() const { return errors_; }

private:
    using Nanoseconds = std::chrono::nanoseconds;

    /// A run that reads back wrong.
    struct Suspect {
        std::uint32_t digest = 0;
        int reads = 0;
        int rewrites = 0;
        bool confirmed = false; ///< the next step rewrites it
    };

    void beginPasses();
    Time nextSlice() const;
    void runSlice(Time now);
    bool step();
    void check();
    void confirm();
    void mend();
    void repaint();
    void advance(int pixels);
    bool lengthenCycle();
    Rect runOf(int length) const;
    Rect sampleOf(const Rect &run) const;
    bool repainting() const;
    bool finished() const;

    Controller &controller_;
    CycleTuner &tuner_;
    RamAccess &access_;
    SelfCheck *selfCheck_ = nullptr;
    const Canvas *ram_ = nullptr;
    std::int64_t area_ = 0;

    // When.
    std::uint64_t revision_ = 0;
    bool changed_ = false;
    bool still_ = false;
    Time stillAt_;
    Time earliest_;  ///< that the share of the bus allows
    Time unhurried_; ///< while the picture moves
    Time resendAt_;

    // Where.
    int x_ = 0;
    int y_ = 0;
    int readLength_ = 4;
    int writeLength_ = 4;
    std::optional<int> nextRegister_;
    std::optional<Suspect> suspect_;
    bool sampled_ = false;    ///< the run that is next to be repainted
    bool afterError_ = false; ///< the last run was wrong

    // How far, in pixels.
    std::int64_t covered_ = 0;
    std::int64_t repainted_ = 0; ///< since the last change
    std::int64_t clean_ = 0;     ///< since the last write
    std::int64_t read_ = 0;
    Nanoseconds readTime_{};

    std::uint64_t errors_ = 0;
    std::int64_t countedUntil_ = 0;
    int passesWithErrors_ = 0;
};

} // namespace ssd
