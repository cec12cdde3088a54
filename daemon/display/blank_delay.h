#pragma once

#include <algorithm>

#include "display/gud.h"
#include "steady_time.h"

namespace ssdfb::display
{

/// Passes a switch-off on only if it lasts. Since Linux 6.18 each mode set switches the display
/// off and on, and each change of brightness is a mode set.
class BlankDelay final
{
public:
    Power follow(const GudState &state, Time now)
    {
        if (state.power == Power::Off && shown_ == Power::On)
            due_ = std::min(due_, now + (state.checkedBrightness ? duringModeSet : otherwise));
        if (state.power != Power::Off || due_ == never || now >= due_) {
            shown_ = state.power;
            due_ = never;
        }
        return shown_;
    }

    /// When follow() would next change its answer.
    Time due() const { return due_; }

private:
    /// A state has been checked and not yet committed, so the display is all but sure to return.
    static constexpr Duration duringModeSet = std::chrono::seconds(2);
    /// Enough for one program to hand the display to the next, or to the console.
    static constexpr Duration otherwise = std::chrono::milliseconds(300);

    Power shown_ = Power::Unset;
    Time due_ = never;
};

} // namespace ssdfb::display
