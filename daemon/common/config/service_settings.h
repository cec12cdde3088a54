#pragma once

#include <chrono>
#include <optional>

namespace ssdfb
{

/// What the panel shows once the daemon has stopped.
enum class OnStop { Sleep, Keep, Black };

/// The [service] section.
struct ServiceSettings {
    /// Sets the chip up again and repaints it this often, to mend what cannot be read back.
    std::optional<std::chrono::milliseconds> refresh;
    /// Blanks the panel when the picture has not changed for this long.
    std::optional<std::chrono::milliseconds> idleBlank;
    OnStop onStop = OnStop::Keep;
    std::optional<int> maxFrameRate = 60; ///< frames a second
    /// Sends odd and even rows in turn while the bus cannot keep up with the source.
    bool interlace = false;
    /// Mends errors on the wires in the background.
    bool repair = true;

    bool operator==(const ServiceSettings &) const = default;
};

} // namespace ssdfb
