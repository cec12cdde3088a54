#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "sim/colour.h"

namespace ssd::sim
{

/// A run of bits in a word.
struct Bits {
    int shift = 0;
    int count = 1;

    constexpr std::uint32_t of(std::uint64_t word) const
    {
        return static_cast<std::uint32_t>(word >> shift & ((std::uint64_t{1} << count) - 1));
    }
};

/// How pixels cross a bus. In every table of the datasheets they are one stream of bits, highest
/// first, cut into cycles.
struct PixelPacking {
    int cycleBits = 0;
    int pixelBits = 0;
    std::array<Bits, 3> channels; ///< red, green and blue in a pixel
};

inline constexpr std::array<Bits, 3> channels565{{{11, 5}, {5, 6}, {0, 5}}};
inline constexpr std::array<Bits, 3> channels666{{{12, 6}, {6, 6}, {0, 6}}};
inline constexpr std::array<Bits, 3> channels888{{{16, 8}, {8, 8}, {0, 8}}};

/// Cycles to pixels, or pixels to cycles.
class PixelCodec
{
public:
    void start(const PixelPacking &packing)
    {
        packing_ = packing;
        held_ = 0;
    }

    /// Whether a whole cycle belongs to no pixel yet. Less than that is padding.
    bool midPixel() const { return held_ > 0 && held_ >= packing_.cycleBits; }

    /// The pixel that this cycle completes, if it does.
    std::optional<Colour> put(std::uint32_t cycle)
    {
        bits_ = bits_ << packing_.cycleBits | Bits{0, packing_.cycleBits}.of(cycle);
        held_ += packing_.cycleBits;
        if (held_ < packing_.pixelBits)
            return {};
        held_ -= packing_.pixelBits;
        Colour colour = 0;
        for (const Bits channel : packing_.channels) {
            const std::uint32_t top = channel.of(bits_ >> held_) << (8 - channel.count);
            colour = colour << 8 | top | top >> channel.count;
        }
        return colour;
    }

    /// The next cycle of a read. Calls `fetch` when it needs another pixel.
    template <typename Fetch>
    std::uint32_t get(Fetch fetch)
    {
        if (held_ < packing_.cycleBits) {
            const Colour colour = fetch();
            bits_ <<= packing_.pixelBits;
            for (int channel = 0; const Bits place : packing_.channels)
                bits_ |= channelOf(colour, channel++) >> (8 - place.count) << place.shift;
            held_ += packing_.pixelBits;
        }
        held_ -= packing_.cycleBits;
        return Bits{held_, packing_.cycleBits}.of(bits_);
    }

private:
    PixelPacking packing_;
    std::uint64_t bits_ = 0;
    int held_ = 0;
};

} // namespace ssd::sim
