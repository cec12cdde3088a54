#pragma once

#include <optional>

#include "base/canvas.h"

namespace ssd
{

/// A digest of the wrong pixels that were read. Empty if they were right.
using Mismatch = std::optional<std::uint32_t>;

constexpr std::uint32_t addToDigest(std::uint32_t digest, std::uint32_t pixel)
{
    return (digest ^ pixel) * 0x01000193; // FNV-1a
}

/// A chip's RAM and registers, for what finds and mends errors on the wires. Each call sends its
/// own address, and ends with the bus flushed.
class RamAccess
{
public:
    /// Long reads lose words on a real SSD1963, while single rows read clean.
    static constexpr int longestRead = 400;

    virtual ~RamAccess() = default;

    /// What the RAM should hold, given the last update's canvas.
    virtual const Canvas &contents(const Canvas &updated) const { return updated; }
    /// Goes up with each write that is no part of an update.
    virtual std::uint64_t revision() const = 0;

    /// Writes a part of `ram` to the same place in the chip, in one burst.
    virtual void rewrite(const Canvas &ram, const Rect &part) = 0;
    /// Reads a part of one row. Needs RD#.
    virtual Mismatch compare(const Canvas &ram, const Rect &run) = 0;
    /// Sends one of the registers again, unchanged. Returns false once `n` is past the last.
    virtual bool resend(int n) = 0;
};

} // namespace ssd
