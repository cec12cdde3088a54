#pragma once

#include <functional>
#include <string>
#include <vector>

#include <ssd/features.h>

#include "base/problems.h"
#include "bus/bus.h"
#include "chip/ram.h"
#include "chip/ram_access.h"
#include "internal/settings.h"
#include "port/hosts.h"

namespace ssd
{

enum class Start {
    Cold,    ///< from any state, by way of a reset. The glass stays dark.
    Refresh, ///< while lit, and without going dark, yet also right for a chip that was reset
};

/// Where the chip is in its scan of the glass. Lines count from the first row of the glass, so
/// those from the glass's height on are the vertical blank.
class Scan
{
public:
    virtual ~Scan() = default;

    struct Traits {
        int totalLines = 0;
        Picoseconds lineTime{}; ///< by the datasheet: an oscillator may be some way off
        Picoseconds costTime{}; ///< the least that one unit of the chip's Costs takes on this bus
        int readDoubt = 0;      ///< the scan may be so many lines beyond what readLine() says
    };

    /// With TearFree::Te, the chip holds its TE pin high during the vertical blank.
    virtual Traits traits() const = 0;
    /// Needs RD#. Nothing if the chip's answer names no line, or more than one.
    virtual std::optional<int> readLine() = 0;
};

/// A chip's driver. It is started, woken, written and lit, in that order. After any Error, and at
/// each start, it forgets what it knew of the chip's registers; what users have set, it keeps.
class Controller
{
public:
    virtual ~Controller() = default;

    virtual Bus &bus() = 0;
    virtual RamTraits ram() const = 0;
    virtual RamAccess &ramAccess() = 0;
    virtual std::vector<Feature *> features() = 0;
    /// Null if updates need no timing, or the chip's driver times them itself.
    virtual Scan *scan() { return nullptr; }

    virtual void start(Start how) = 0;
    /// Makes the RAM writable, after a cold start or sleep().
    virtual void wake() = 0;
    virtual void write(const RamUpdate &update) = 0;
    /// Shows the RAM, which now holds a whole picture.
    virtual void light() = 0;
    /// Keeps the RAM.
    virtual void sleep() = 0;

    /// Whether the chip answered with its ID as it started. If not, it has logged a warning.
    virtual bool identified() const = 0;
    /// False while a feature is in use that needs each row in its own place in the RAM.
    virtual bool mayScroll() const { return true; }
    /// Set by the panel, for features: writes the whole picture again, now or at the next wake.
    std::function<void()> repaint = [] {};
    /// Set by the panel. wake() calls it once the RAM can be written and before it can be seen.
    std::function<void()> whileHidden = [] {};
};

/// What follows from some settings, for `ssdfb check`.
struct ModeSummary {
    std::vector<Fact> facts;
    Picoseconds cycleTime{};
    std::int64_t frameCycles = 0;         ///< of a full frame's pixels
    Picoseconds quickestPace = cycleTime; ///< as Bus::writeCycle() gives it
};

/// The chips that share a driver.
struct Family {
    /// Fills in the defaults of all but the pins, and reports what the chip cannot do.
    void (*resolve)(Settings &settings, Problems &problems);
    /// These two take resolved settings that have no error.
    ModeSummary (*summarize)(const Settings &settings, const HostTraits &host);
    std::unique_ptr<Controller> (*open)(const Settings &settings, Platform &platform, Log log);
    /// A write cycle that has worked for other drivers on real modules.
    std::chrono::nanoseconds fallbackCycle{};
};

extern const Family ssd1289Family;
extern const Family ssd196xFamily;
extern const Family ssd190xFamily;

/// One lost write spoils one answer, so a chip is believed to be at fault only after several.
template <typename Question>
bool passesWithRetries(Question passes)
{
    for (int tries = 3; tries > 0; --tries)
        if (passes())
            return true;
    return false;
}

inline const Family &familyOf(Chip chip)
{
    if (chip == Chip::Ssd1289)
        return ssd1289Family;
    return chip == Chip::Ssd1905 || chip == Chip::Ssd1906 ? ssd190xFamily : ssd196xFamily;
}

} // namespace ssd
