// A GPIO chip as the kernel offers it. One file each implements it on libgpiod 1 and 2.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "port/pins.h"

namespace ssd
{

/// Lines that were requested together. Bit 0 of a word is the first of them.
class LineRequest
{
public:
    virtual ~LineRequest() = default;

    /// Not atomic: the kernel may set one line after another.
    virtual void set(Word levels) = 0;
    virtual Word get() = 0;
    virtual void makeInputs() = 0;
    virtual void makeOutputs(Word levels) = 0;
    /// With LineMode::FallingEdges, it is readable until the edges are read from it.
    virtual int eventFd() = 0;
};

/// An output is also pulled towards its first level, which holds it there after its release.
/// FallingEdges is an InputPullUp of one line that reports its edges.
enum class LineMode { Input, OutputLow, OutputHigh, InputPullUp, FallingEdges };

class GpioChip
{
public:
    virtual ~GpioChip() = default;

    virtual std::string label() const = 0;
    virtual int lineCount() const = 0;
    virtual std::optional<int> findLine(const std::string &name) const = 0;
    /// Who holds the line, if anyone does.
    virtual std::optional<std::string> consumer(int line) const = 0;
    virtual std::unique_ptr<LineRequest> request(std::span<const int> lines, LineMode mode) = 0;
};

/// Throws SystemError.
std::unique_ptr<GpioChip> openGpioChip(const std::string &path);

} // namespace ssd
