// The parts of the control socket's messages that concern the touch screen.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace ssdfb::control
{

struct Pixel {
    int x = 0;
    int y = 0;
};

/// A calibration ends unless its client continues it within each clientTimeLimit.
enum class CalibrationStep { Start, Continue, Cancel };

struct CalibrationTarget {
    int number = 0; ///< from 1
    int count = 0;
    Pixel at; ///< on the LCD, before rotation
};

struct TouchStatus {
    std::string detail; ///< what does not work
    bool calibrated = false;
    bool pressing = false; ///< a simulated press has not ended yet

    // Only what goes to programs counts.
    std::uint64_t touches = 0;
    bool down = false;
    Pixel last; ///< of the source

    std::optional<CalibrationTarget> target; ///< during a calibration
};

} // namespace ssdfb::control
