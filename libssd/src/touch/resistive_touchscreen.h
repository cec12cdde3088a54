#pragma once

#include "touch/touch_filter.h"
#include "touch/xpt2046.h"

namespace ssd
{

/// Decides when to sample an XPT2046 and what its readings mean, and outlasts its faults.
class ResistiveTouchscreen final : public Touchscreen
{
public:
    ResistiveTouchscreen(Settings resolved, Platform &platform, Bus &panel, Log log);
    ResistiveTouchscreen(const ResistiveTouchscreen &) = delete;
    ~ResistiveTouchscreen() override;

    void setHandler(Handler handler) override { handler_ = std::move(handler); }
    std::optional<std::chrono::nanoseconds> poll() override;
    int eventFd() const override { return bus_ ? bus_->eventFd() : -1; }
    std::string trouble() const override { return trouble_; }

private:
    /// Returns the time until the next sample, or nothing if PENIRQ# will tell.
    std::optional<std::chrono::nanoseconds> sample();
    void read(bool penIrqLow);
    bool accept(const xpt2046::Reading &reading);
    void setTrouble(const std::string &trouble);

    Settings settings_;
    Platform &platform_;
    Bus &panel_;
    Log log_;
    Handler handler_;

    std::optional<TouchBus> bus_;
    TouchFilter filter_;
    std::optional<TouchPoint> reported_;
    std::optional<std::chrono::nanoseconds> due_{0};
    bool examined_ = false;
    bool measuresPressure_ = false;
    bool contact_ = false;
    int badAnswers_ = 0;
    std::string trouble_;
};

} // namespace ssd
