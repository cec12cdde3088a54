#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "base/image.h"
#include "base/time.h"
#include "sim/outputs.h"

namespace ssd::sim
{

/// A chip with its glass, as the Board and replay() see it. It starts as if just powered.
class Model
{
public:
    virtual ~Model() = default;

    /// Called at both edges of RESET#, and when a fault resets the chip.
    virtual void reset() = 0;
    virtual Picoseconds shortestReset() const = 0;

    virtual Image glass() const = 0;
    virtual Outputs outputs() const = 0;

    /// The host has finished a frame, or a trace has ended. A command still open is complete.
    virtual void endFrame() {}
    /// Scans that showed parts of two frames.
    virtual std::uint64_t tornFrames() { return 0; }
};

/// Feeds a model from a trace. replay() itself deals with `reset`, `wait_us` and `frame`.
class TracePlayer
{
public:
    virtual ~TracePlayer() = default;

    /// Plays one line, lets the time of legal cycles pass, and returns how many cycles it took.
    /// Throws Error if the line is not for this chip; replay() adds the file and line.
    virtual std::uint64_t play(std::string_view keyword, std::span<const std::uint32_t> values) = 0;
};

} // namespace ssd::sim
