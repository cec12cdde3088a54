#pragma once

#include <ssd/settings.h>

#include "chip/ssd196x/command_io.h"

namespace ssd::ssd196x
{

/// The PWM pin, and the dynamic backlight control that may drive it.
class PwmBacklight : private Backlight, private DynamicBacklight
{
public:
    PwmBacklight(CommandIo &io, const Settings &resolved, Frequency pll);

    std::vector<Feature *> features();
    void setLit(bool lit);
    /// The chip is about to be reset, which turns the pin off.
    void forget() { lit_ = false; }

private:
    void setBrightness(int percent) override;
    int brightness() const override { return percent_; }
    void setSaving(BacklightSaving saving) override;
    void apply();

    CommandIo &io_;
    int pixels_;
    int divider_; ///< PWMF
    int floor_;
    int fade_;
    int percent_;
    BacklightSaving saving_;
    bool lit_ = false;
};

} // namespace ssd::ssd196x
