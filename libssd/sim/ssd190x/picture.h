#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/image.h"
#include "sim/ssd190x/layers.h"
#include "sim/ssd190x/mode.h"

namespace ssd::sim::ssd190x
{

/// What the display pipe reads, and a reset leaves alone.
struct Memory {
    /// As at power-on: all shows staleColour, at any depth.
    explicit Memory(const Variant &variant);

    std::vector<std::uint8_t> ram;
    std::array<std::array<std::uint8_t, 3>, 256> lut{}; ///< as REG[08h] to REG[0Ah]: blue first
};

/// What a picture depends on that is in no register.
struct PictureState {
    bool inverted = false;
    std::array<std::int64_t, 2> cursorAge{}; ///< in scans
};

/// The bits of each colour that leave the chip, FRC and dithering included (7.2.5, Table 5-8).
int shadeBits(const Registers &registers, const Mode &mode);

/// One whole scan, on glass that `mode` suits.
Image paint(const Registers &registers, const Mode &mode, const Window &main, const Memory &memory,
            const PictureState &state, const Module &module);

} // namespace ssd::sim::ssd190x
