#include "config/keys.h"

namespace ssdfb::config
{

namespace
{

/// Zero means never, as it does to the kernel's consoleblank.
struct Interval : OrNone<Duration<std::chrono::milliseconds>> {
    std::optional<std::chrono::milliseconds> parse(std::string_view text) const
    {
        const auto time = OrNone::parse(text);
        return time && time->count() > 0 ? time : std::nullopt;
    }
};

} // namespace

Section serviceSection()
{
    const auto key = keysOf([](auto &config) { return &config.service; });
    return {
        "service",
        {
            key("repair", &ServiceSettings::repair, Boolean{}),
            key("refresh", &ServiceSettings::refresh, Interval{}),
            key("idle_blank", &ServiceSettings::idleBlank, Interval{}),
            key("on_stop", &ServiceSettings::onStop, Choice<OnStop>{{"sleep", "keep", "black"}}),
            key("max_frame_rate", &ServiceSettings::maxFrameRate, OrNone<Integer>{{1, 1000}}),
            key("interlace", &ServiceSettings::interlace, Boolean{}),
        }};
}

} // namespace ssdfb::config
