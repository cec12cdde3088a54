// A module's pins and bus cycles without the chip's driver, for `ssdfb probe`.
#pragma once

#include <bit>
#include <functional>
#include <memory>
#include <span>

#include <ssd/settings.h>

#include "base/time.h"
#include "internal/bus_cycle.h"
#include "internal/touch_self_test.h"

namespace ssd
{

class Platform;

namespace sim
{
class Board;
}

/// The module's lines, claimed and at rest. Only one may be open at a time.
class RawBus
{
public:
    virtual ~RawBus() = default;

    virtual bool level(Signal signal) = 0;
    /// Returns false if RESET# is not wired.
    virtual bool pulseReset() = 0;
    /// Deselects the chip.
    virtual void flush() = 0;
    /// Counts from when the last write has reached the chip.
    virtual void wait(std::chrono::nanoseconds time) = 0;
    /// The host's time, or the simulator's.
    virtual std::chrono::nanoseconds now() const = 0;
};

/// Moves single pins. The caller must not drive the data lines while the chip does.
class RawPins : public RawBus
{
public:
    /// One bit for each pin.
    using Levels = std::uint64_t;

    /// Zero for a signal that is not wired.
    virtual Levels pinOf(Signal signal) const = 0;
    virtual Levels pinsOf(Word data) const = 0;
    virtual Levels restingLevels() const = 0;

    virtual void hold(Levels levels, std::chrono::nanoseconds time) = 0;
    virtual void driveData() = 0;
    virtual void releaseData() = 0;
    virtual Word sampleData() = 0;
};

/// The chip's own least times, lengthened to a write cycle.
struct RawTiming {
    enum class ChipClock {
        Unknown, ///< the chip may be in any state
        Running, ///< it runs from the clock that the settings give it
    };

    ChipClock clock = ChipClock::Unknown;
    std::chrono::nanoseconds writeCycle{};
};

/// The 8080 or 6800 bus of an SSD1289 or SSD196x, with RD# wired.
class RawCommandBus : public RawBus
{
public:
    /// Must come before the first cycle.
    virtual void setTiming(const RawTiming &timing) = 0;
    virtual void write(Dc dc, std::span<const Word> words) = 0;
    virtual void read(Dc dc, std::span<Word> words) = 0;
};

/// The bus of an SSD190x. Addresses are those of bytes, and a word's is even.
class RawSramBus : public RawBus
{
public:
    /// With std::endian::big, the high byte of a word has the even address.
    virtual std::endian byteOrder() const = 0;
    virtual void write(Space space, int address, std::span<const std::uint16_t> words) = 0;
    virtual void writeByte(Space space, int address, std::uint8_t value) = 0;
    virtual std::uint16_t read(Space space, int address) = 0;
};

/// It must outlive what it opens.
class RawModule final
{
public:
    /// On `board` if there is one, else on this host's pins. Throws if the settings have an error.
    RawModule(const Settings &settings, Log log, std::shared_ptr<sim::Board> board);
    ~RawModule();

    /// With every default filled in.
    const Settings &settings() const { return settings_; }
    /// Why nothing can be read from the chip. Empty if it can.
    std::string whyWriteOnly() const;

    std::unique_ptr<RawPins> openPins();
    std::unique_ptr<RawCommandBus> openCommandBus();
    std::unique_ptr<RawSramBus> openSramBus(const RawTiming &timing);

    /// For a module with an XPT2046. Throws if its pins cannot be had.
    TouchSelfTest testTouch();

    // These run the chip's driver, at a write cycle that the wires are known to carry.

    /// Leaves the chip set up and dark.
    void resetChip(std::chrono::nanoseconds writeCycle);
    /// The same, with its RAM usable.
    void wakeChip(std::chrono::nanoseconds writeCycle);
    /// Calls `action` while an SSD1289 or SSD196x scans its LCD, then puts the chip to sleep.
    void whileScanning(std::chrono::nanoseconds writeCycle,
                       const std::function<void(RawCommandBus &)> &action);

private:
    Settings settings_;
    std::unique_ptr<Platform> platform_;
};

} // namespace ssd
