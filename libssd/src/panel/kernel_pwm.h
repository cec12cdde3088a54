#pragma once

#include <string>
#include <string_view>

#include <ssd/settings.h>

namespace ssd
{

/// A channel of one of the kernel's PWM chips, through sysfs. It runs on when this is destroyed.
class KernelPwm
{
public:
    /// Exports the channel if need be. Its output does not change yet: it may be another daemon's.
    explicit KernelPwm(const BacklightSettings &resolved,
                       const std::string &root = "/sys/class/pwm");

    void startDark();
    void setBrightness(int percent);

private:
    void exportChannel(const std::string &chip, int number);
    void write(std::string_view attribute, std::int64_t value);

    std::string folder_;
    std::int64_t periodNs_;
    bool activeLow_;
};

} // namespace ssd
