#pragma once

#include <cstdint>
#include <vector>

#include <ssd/types.h>

namespace ssd
{

/// What an eye sees: 0x00RRGGBB, row by row. A channel of fewer than 8 bits repeats its top bits.
struct Image {
    Size size;
    std::vector<std::uint32_t> pixels;

    std::uint32_t at(int x, int y) const { return pixels[y * size.width + x]; }
    bool operator==(const Image &) const = default;
};

} // namespace ssd
