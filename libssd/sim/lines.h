#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/module.h"

namespace ssd::sim
{

constexpr Lines lineBit(int line)
{
    return Lines{1} << line;
}

/// The line of a control signal, or 0 if it has no wire.
Lines lineOf(const Wiring &wiring, Signal signal);

/// Lines as one side of the wires sees or drives them.
struct LineState {
    Lines levels = 0; ///< a floating line keeps the level that it last had
    Lines driven = 0;
};

/// Up to 32 lines that carry a number, in any order.
class LineGroup
{
public:
    /// The line of bit 0 first.
    explicit LineGroup(std::span<const int> lines);

    Lines mask() const { return mask_; }

    std::uint32_t gather(Lines levels) const
    {
        std::uint32_t value = 0;
        for (const auto &table : bitsOfByte_) {
            value |= table[static_cast<std::uint8_t>(levels)];
            levels >>= 8;
        }
        return value;
    }

    Lines scatter(std::uint32_t value) const;

private:
    std::vector<int> lines_;
    std::vector<std::array<std::uint32_t, 256>> bitsOfByte_;
    Lines mask_ = 0;
};

} // namespace ssd::sim
