#include "ssdfbd/notifier.h"

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include "config/text.h"

namespace ssdfb
{
namespace
{

/// A job on the bus may then take three quarters of the watchdog's time without tripping it.
constexpr int heartbeatsPerTimeout = 4;

std::string announcement(Notifier::Phase phase)
{
    using std::chrono::microseconds;
    switch (phase) {
    case Notifier::Phase::Ready:
        return "READY=1\n";
    case Notifier::Phase::Reloading:
        return fmt::format("RELOADING=1\nMONOTONIC_USEC={}\n",
                           std::chrono::ceil<microseconds>(realTime().time_since_epoch()).count());
    case Notifier::Phase::Stopping:
        return "STOPPING=1\n";
    default:
        return {};
    }
}

} // namespace

void Notifier::update(Phase phase, std::string_view state, std::string_view detail)
{
    if (phase == phase_ && state == state_ && detail == detail_)
        return;

    const std::string message =
        fmt::format("{}STATUS={}{}{}", phase == phase_ ? "" : announcement(phase), state,
                    detail.empty() ? "" : ": ", config::escaped(detail));
    sd_notify(0, message.c_str());
    phase_ = phase;
    state_ = state;
    detail_ = detail;
}

std::optional<Duration> Notifier::heartbeatInterval()
{
    std::uint64_t timeout = 0;
    if (sd_watchdog_enabled(0, &timeout) <= 0)
        return {};
    return std::chrono::microseconds(timeout / heartbeatsPerTimeout);
}

void Notifier::alive()
{
    sd_notify(0, "WATCHDOG=1");
}

} // namespace ssdfb
