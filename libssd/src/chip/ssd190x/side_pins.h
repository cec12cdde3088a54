#pragma once

#include "chip/ssd190x/context.h"

namespace ssd::ssd190x
{

/// LPWMOUT (7.2.10).
class PwmBacklight final : public Backlight
{
public:
    explicit PwmBacklight(Context &context)
        : context_(context), brightness_(context.settings.backlight.brightness)
    {
    }

    /// It is dark unless Context::lit.
    void program();

    void setBrightness(int percent) override;
    int brightness() const override { return brightness_; }

private:
    Context &context_;
    int brightness_;
};

/// LCVOUT and GPIO0 to GPIO6 (7.2.9, 7.2.10).
class SidePins final : public ContrastPulses, public ChipGpio
{
public:
    explicit SidePins(Context &context);

    static void check(const Settings &settings, Problems &problems);

    void program();

    void pulse(int count) override;
    void setGpio(int pin, bool high) override;
    bool gpio(int pin) override;

private:
    Context &context_;
    CachedIo &io_;
    int outputs_;
    int levels_;
};

} // namespace ssd::ssd190x
