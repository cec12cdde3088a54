#pragma once

#include <optional>
#include <string>

namespace ssdfb
{

/// How a touch screen's axes lie on the LCD, named as in the kernel's touchscreen binding. The swap
/// comes first, so that X and Y are inverted as the LCD sees them.
struct TouchAxes {
    bool swapXy = false;
    bool invertX = false;
    bool invertY = false;

    bool operator==(const TouchAxes &) const = default;
};

/// What the daemon adds to ssd::TouchSettings.
struct TouchInputSettings {
    std::optional<TouchAxes> axes; ///< until it is calibrated
    std::optional<std::string> calibrationFile;
    std::optional<TouchAxes> simulatedAxes;

    bool operator==(const TouchInputSettings &) const = default;
};

} // namespace ssdfb
