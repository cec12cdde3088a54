#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include <ssd/frame.h>

namespace ssdfb
{

/// Where one colour lies in a pixel's word.
struct Channel {
    int shift = 0;
    int bits = 0;

    bool operator==(const Channel &) const = default;
};

/// A packed true-colour pixel. Bits outside the three channels are ignored.
struct PixelLayout {
    int bitsPerPixel = 0;
    Channel red;
    Channel green;
    Channel blue;
    bool bigEndian = false;

    std::size_t bytes(int pixels = 1) const { return std::size_t(pixels) * (bitsPerPixel / 8); }
    /// Whether it has 16, 24 or 32 bits, and three channels inside them.
    bool readable() const;

    bool operator==(const PixelLayout &) const = default;
};

PixelLayout layoutOf(ssd::PixelFormat format);

/// The smaller of libssd's formats that holds the layout's colours.
ssd::PixelFormat formatFor(const PixelLayout &layout);

/// Turns pixels of a readable layout into formatFor(layout).
class PixelConverter final
{
public:
    explicit PixelConverter(const PixelLayout &from);

    void convert(std::span<const std::byte> from, std::byte *to) const;

private:
    /// One channel: its top bits, eight at most, index what it adds to the new word.
    struct Lookup {
        Lookup(Channel from, Channel to);
        std::uint32_t operator()(std::uint32_t word) const { return table[word >> shift & mask]; }

        int shift;
        std::uint32_t mask;
        std::array<std::uint32_t, 256> table{};
    };

    template <int FromBytes, typename Word>
    void convertAs(std::span<const std::byte> from, std::byte *to) const;

    PixelLayout from_;
    PixelLayout to_;
    Lookup red_;
    Lookup green_;
    Lookup blue_;
};

} // namespace ssdfb
