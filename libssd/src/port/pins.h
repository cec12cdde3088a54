#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/names.h"
#include "internal/bus_cycle.h"

namespace ssd
{

/// One bit for each line of a port.
using Pins = std::uint64_t;

/// Up to 24 pins, in any order, that carry one number.
class PinGroup
{
public:
    PinGroup() = default;
    /// `bits` gives the pin of each bit of a word, lowest first.
    explicit PinGroup(std::vector<int> bits);

    Pins spread(Word word) const
    {
        return table_[0][word & 0xff] | table_[1][word >> 8 & 0xff] | table_[2][word >> 16 & 0xff];
    }
    /// The same for a group of up to 16, in one look-up less. Loading the word's bytes is quicker
    /// than cutting them out of it.
    Pins spread16(const Word &word) const
    {
        static_assert(std::endian::native == std::endian::little);
        const auto *bytes = reinterpret_cast<const std::uint8_t *>(&word);
        return table_[0][bytes[0]] | table_[1][bytes[1]];
    }
    Word gather(Pins levels) const;

    int width() const { return static_cast<int>(bits_.size()); }
    Pins all() const { return all_; }
    /// Where the pins are consecutive, the shift that does the work of spread().
    std::optional<int> shift() const { return shift_; }

private:
    std::vector<int> bits_;
    Pins all_ = 0;
    std::optional<int> shift_;
    std::array<std::array<Pins, 256>, 3> table_{};
};

/// Where the wires are among the pins of a port.
struct PinMap {
    PinGroup data;
    PinGroup address;
    std::array<Pins, names<Signal>.size()> control{};

    /// Zero for a signal that is not wired, so that writing it does nothing.
    Pins operator[](Signal signal) const { return control[static_cast<std::size_t>(signal)]; }
};

} // namespace ssd
