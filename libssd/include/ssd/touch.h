/// @file
/// The touch screen of a module.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include <ssd/features.h>

namespace ssd
{

/// The chip that reads the touch screen.
enum class TouchController {
    None,    ///< There is no touch screen.
    Xpt2046, ///< Resistive: an XPT2046, ADS7846 or TSC2046, or an ADS7843 with Signal::TouchIrq.
    Evdev,   ///< One that the kernel drives. ssdfbd reads it, and libssd does not.
};

/// The touch screen. Its wires are in PinSettings::control, from Signal::TouchCs on.
struct TouchSettings {
    TouchController controller = TouchController::None; ///< Its controller.
    /// TouchController::Xpt2046: its spidev node; by default GPIO lines are used.
    /// TouchController::Evdev: a part of the input device's name, which is required.
    std::optional<std::string> device;
    /// The clock of an XPT2046, from 50 kHz to 2 MHz. Default 1 MHz.
    std::optional<Frequency> speed;

    /// Compares every field.
    bool operator==(const TouchSettings &) const = default;
};

/// A place on a resistive touch screen, neither calibrated nor rotated.
struct TouchPoint {
    static constexpr int range = 4096; ///< The number of values on each axis.

    int x = 0; ///< From 0 to #range - 1.
    int y = 0; ///< From 0 to #range - 1.

    /// Compares every field.
    bool operator==(const TouchPoint &) const = default;
};

/// Reads a resistive touch screen, also during sleep. Offered with TouchController::Xpt2046.
///
/// The panel samples it during its own long writes and waits. Between them, call poll().
/// A fault of the touch screen throws nothing: it lifts the finger, and shows in trouble().
class SSD_API Touchscreen : public Feature
{
public:
    /// Receives the finger's place when it lands or moves, and nothing when it lifts or the
    /// panel closes. It is called from poll() and from the panel's functions and destructor, and
    /// must neither use the panel nor throw.
    using Handler = std::function<void(std::optional<TouchPoint>)>;

    /// Replaces the handler. At the start there is none.
    virtual void setHandler(Handler handler) = 0;
    /// Takes a sample if one is due. Call it after each use of the panel, too.
    /// @return The time until the next call, or nothing if that can wait for eventFd().
    virtual std::optional<std::chrono::nanoseconds> poll() = 0;
    /// A descriptor that becomes readable at a touch, or -1 without Signal::TouchIrq. The panel
    /// owns it, and poll() may change it.
    virtual int eventFd() const = 0;
    /// Why the controller cannot be read, or nothing if it works.
    virtual std::string trouble() const = 0;
};

} // namespace ssd
