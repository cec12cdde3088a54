// Colours inside the models are 0x00RRGGBB, as in an Image.
#pragma once

#include <cstdint>

#include "base/image.h"

namespace ssd::sim
{

using Colour = std::uint32_t;

inline constexpr Colour blackColour = 0x000000;
inline constexpr Colour whiteColour = 0xffffff;

/// Stands for what RAM holds after a reset, so that a driver which counts on black is found out.
inline constexpr Colour staleColour = 0x694d82;

constexpr Colour colourOf(unsigned red, unsigned green, unsigned blue)
{
    return red << 16 | green << 8 | blue;
}

/// 0 is red, 1 green and 2 blue.
constexpr unsigned channelOf(Colour colour, int channel)
{
    return colour >> (16 - 8 * channel) & 0xff;
}

constexpr Colour withRedAndBlueExchanged(Colour colour)
{
    return colourOf(channelOf(colour, 2), channelOf(colour, 1), channelOf(colour, 0));
}

/// Keeps six bits of each channel, and repeats their top two below them.
constexpr Colour inSixBits(Colour colour)
{
    return (colour & 0xfcfcfc) | (colour >> 6 & 0x030303);
}

/// Keeps the top bit of each channel.
constexpr Colour inEightColours(Colour colour)
{
    return (colour >> 7 & 0x010101) * 0xff;
}

inline Image plainImage(Size size, Colour colour)
{
    return {size, std::vector<Colour>(size.area(), colour)};
}

} // namespace ssd::sim
