#include "image/pixel_layout.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace ssdfb
{

static_assert(std::endian::native == std::endian::little, "frames are little-endian words");

bool PixelLayout::readable() const
{
    const auto inside = [this](Channel channel) {
        return channel.bits > 0 && channel.shift >= 0 &&
               channel.shift <= bitsPerPixel - channel.bits;
    };
    return (bitsPerPixel == 16 || bitsPerPixel == 24 || bitsPerPixel == 32) && inside(red) &&
           inside(green) && inside(blue);
}

PixelLayout layoutOf(ssd::PixelFormat format)
{
    if (format == ssd::PixelFormat::Rgb565)
        return {16, {11, 5}, {5, 6}, {0, 5}};
    return {32, {16, 8}, {8, 8}, {0, 8}};
}

ssd::PixelFormat formatFor(const PixelLayout &layout)
{
    const bool shallow = layout.bitsPerPixel == 16 && layout.red.bits <= 5 &&
                         layout.green.bits <= 6 && layout.blue.bits <= 5;
    return shallow ? ssd::PixelFormat::Rgb565 : ssd::PixelFormat::Xrgb8888;
}

PixelConverter::Lookup::Lookup(Channel from, Channel to)
    : shift(from.shift + std::max(from.bits - to.bits, 0)),
      mask((1U << std::min(from.bits, to.bits)) - 1)
{
    const std::uint32_t brightest = (1U << to.bits) - 1;
    for (std::uint32_t level = 0; level <= mask; ++level)
        table[level] = (level * brightest + mask / 2) / mask << to.shift;
}

PixelConverter::PixelConverter(const PixelLayout &from)
    : from_(from), to_(layoutOf(formatFor(from))), red_(from.red, to_.red),
      green_(from.green, to_.green), blue_(from.blue, to_.blue)
{
}

template <int FromBytes, typename Word>
void PixelConverter::convertAs(std::span<const std::byte> from, std::byte *to) const
{
    for (std::size_t at = 0; at < from.size(); at += FromBytes, to += sizeof(Word)) {
        std::uint32_t word = 0;
        for (int byte = 0; byte < FromBytes; ++byte)
            word |= std::to_integer<std::uint32_t>(from[at + byte]) << 8 * byte;
        if (from_.bigEndian)
            word = __builtin_bswap32(word) >> (32 - 8 * FromBytes);
        const auto pixel = static_cast<Word>(red_(word) | green_(word) | blue_(word));
        std::memcpy(to, &pixel, sizeof pixel);
    }
}

void PixelConverter::convert(std::span<const std::byte> from, std::byte *to) const
{
    if (to_.bitsPerPixel == 16)
        convertAs<2, std::uint16_t>(from, to);
    else if (from_.bitsPerPixel == 16)
        convertAs<2, std::uint32_t>(from, to);
    else if (from_.bitsPerPixel == 24)
        convertAs<3, std::uint32_t>(from, to);
    else
        convertAs<4, std::uint32_t>(from, to);
}

} // namespace ssdfb
