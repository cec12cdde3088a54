#pragma once

#include <memory>

#include "probe/readback_test.h"
#include "probe/remapped_bus.h"

namespace ssdfb::diagnosis
{

/// The pixels that fit between beginWrite() and readPixels().
constexpr int maxTestPixels = 960;

/// A chip on a command bus, as the probe talks to it. Until its wires are proven, any command may
/// arrive as another, so it is sent as few as will do.
class ProbeTarget
{
public:
    struct Traits {
        std::vector<Word> id;
        Word idLines;           ///< those that carry commands and the ID
        bool idMayBeZero;       ///< on modules that work
        const char *otherChips; ///< a sentence on what else may be on the module, or empty
        /// The first is the plain one. The rest show exchanged lines, which cancel out in it.
        std::vector<ReadbackTest> tests;
        bool showsEveryExchange; ///< by its ID, its commands and those tests
    };

    virtual ~ProbeTarget() = default;

    virtual Traits traits() const = 0;
    /// Writes no register.
    virtual std::vector<Word> readId() = 0;
    /// Makes RAM usable, and undoes what stray commands have done.
    virtual void prepare() = 0;
    /// The data that is written next fills RAM from its start.
    virtual void beginWrite(const RamFormat &format) = 0;
    virtual std::vector<Word> readPixels(const RamFormat &format, int pixels) = 0;

    // These need proven wires.

    /// Starts the chip's working clock, and returns whether it runs.
    virtual bool startClock(ProbeReport &report) = 0;
    virtual void enableTe() = 0;
};

std::unique_ptr<ProbeTarget> ssd1289Target(RemappedBus &bus);
std::unique_ptr<ProbeTarget> ssd196xTarget(RemappedBus &bus, const ssd::Settings &resolved);

} // namespace ssdfb::diagnosis
