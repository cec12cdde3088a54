#pragma once

#include <optional>
#include <string>

#include "steady_time.h"

namespace ssdfb
{

/// Tells systemd how the service is, by sd_notify(3). Without systemd it does nothing.
class Notifier
{
public:
    enum class Phase { Starting, Ready, Reloading, Stopping };

    /// Says only what has changed. The state and its detail make the line that systemctl shows.
    void update(Phase phase, std::string_view state, std::string_view detail);

    /// How often to call alive(), if systemd wants that.
    static std::optional<Duration> heartbeatInterval();
    static void alive();

private:
    Phase phase_ = Phase::Starting;
    std::string state_;
    std::string detail_;
};

} // namespace ssdfb
