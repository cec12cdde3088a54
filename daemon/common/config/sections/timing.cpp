#include "config/keys.h"

namespace ssdfb::config
{

Section timingSection()
{
    using Timing = ssd::TimingSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.timing; });
    const Integer count{0, 32767};
    return {"timing",
            {
                key("crystal", &Timing::crystal, Hertz{}),
                key("pixel_clock", &Timing::pixelClock, Hertz{}),
                key("hfront_porch", &Timing::hfrontPorch, count),
                key("hsync_len", &Timing::hsyncLen, count),
                key("hback_porch", &Timing::hbackPorch, count),
                key("vfront_porch", &Timing::vfrontPorch, count),
                key("vsync_len", &Timing::vsyncLen, count),
                key("vback_porch", &Timing::vbackPorch, count),
                key("hsync_active_high", &Timing::hsyncActiveHigh, Boolean{}),
                key("vsync_active_high", &Timing::vsyncActiveHigh, Boolean{}),
                key("pixel_clock_inverted", &Timing::pixelClockInverted, Boolean{}),
            },
            {"an SSD196x or SSD190x", [](const Config &config) {
                 return config.settings.panel.chip != ssd::Chip::Ssd1289;
             }}};
}

} // namespace ssdfb::config
