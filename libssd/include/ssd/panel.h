/// @file
/// Opens a panel and shows frames on it. This header includes all the others.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include <ssd/features.h>
#include <ssd/frame.h>
#include <ssd/log.h>
#include <ssd/settings.h>

namespace ssd
{

/// Totals for all updates since the panel was opened. Setting the chip up is not counted.
struct Statistics {
    std::uint64_t updates = 0; ///< Frames for which something was sent.
    std::uint64_t pixels = 0;  ///< Pixels sent, including unchanged ones between two changes.
    std::uint64_t cycles = 0;  ///< Bus write cycles, commands included. On SPI, bytes.
    std::chrono::nanoseconds busTime{}; ///< Time spent writing. Simulated with PortType::Sim.
    /// Places where Repair read back wrong pixels. Always 0 on a bus that cannot read.
    std::uint64_t errors = 0;
    /// What one word of pixels takes on the bus now, at the least.
    std::chrono::duration<double, std::nano> writeCycle{};
    std::string_view writeCycleReason; ///< Why, in a few words. The text lives for ever.
};

/// An open LCD panel. Get one from openPanel().
///
/// The screen stays dark until the first frame. Destroying the panel releases the pins and leaves
/// the picture on the screen.
///
/// One thread at a time may use the panel and its features. A second thread may call size() and
/// stage() meanwhile.
///
/// After a bus error, call send() or restart(). Either sends the whole frame again.
class SSD_API Panel
{
public:
    virtual ~Panel() = default;

    /// The size that every frame must have: the LCD's size in pixels, after rotation.
    virtual Size size() const = 0;

    /// Shows a frame, by sending the pixels that differ from what the panel shows.
    /// It is stage() followed by send(), and has their parameters and exceptions.
    void show(const Frame &frame, std::optional<Rect> damage = {})
    {
        stage(frame, damage);
        send();
    }

    /// Copies a frame for the next send(), replacing any that was not sent yet. Uses no bus.
    /// @param frame The whole picture, of size().
    /// @param damage The rectangle that changed; by default, the whole frame. Pixels outside it are
    /// not compared. It is clipped to the frame, and ignored for the first frame and after a change
    /// of pixel format.
    /// @return Whether the frame differs from the one staged before.
    /// @throws Error if the frame's size is wrong, or its stride or its buffer is too small.
    virtual bool stage(const Frame &frame, std::optional<Rect> damage = {}) = 0;
    /// Sends the pixels of the staged frame that differ from what the panel shows, and returns
    /// when they are written. Sends nothing during sleep.
    /// @throws Error if the bus fails.
    virtual void send() = 0;

    /// Turns the screen and the backlight off. Frames can still be staged.
    /// @throws Error if the bus fails.
    virtual void sleep() = 0;
    /// Ends sleep() and shows the newest frame.
    /// @throws Error if the bus fails.
    virtual void wake() = 0;

    /// Resets the chip, sets it up and sends the whole frame. Sleep and brightness are kept.
    /// @throws Error if the bus fails, or a chip that used to answer with its ID no longer does.
    virtual void restart() = 0;
    /// Like restart(), but does not reset a chip that is showing a picture, so the screen stays on.
    /// @throws Error as restart() does.
    virtual void refresh() = 0;

    /// The totals so far.
    virtual Statistics statistics() const = 0;

    /// Looks up an optional feature.
    /// @tparam Wanted A class derived from Feature, such as Backlight.
    /// @return A pointer that is valid as long as the panel, or null if this chip and wiring do
    /// not have the feature.
    template <typename Wanted>
    Wanted *feature()
    {
        for (Feature *offered : features())
            if (auto *wanted = dynamic_cast<Wanted *>(offered))
                return wanted;
        return nullptr;
    }

private:
    virtual std::span<Feature *const> features() = 0;
};

/// Checks the settings, claims the pins and starts the chip.
/// @param settings The module and its wiring. They are copied.
/// @param log Receives messages for as long as the panel is open. By default they are dropped.
/// @return The panel, never null.
/// @throws Error if check() finds an error, if a pin or a device is missing, busy or not
/// permitted, or if the chip cannot be started.
SSD_API std::unique_ptr<Panel> openPanel(const Settings &settings, Log log = {});

} // namespace ssd
