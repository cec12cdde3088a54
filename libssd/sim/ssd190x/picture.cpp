#include "sim/ssd190x/picture.h"

#include <algorithm>

#include "sim/colour.h"

namespace ssd::sim::ssd190x
{

namespace
{

/// One colour of one pixel.
struct ChannelLevel {
    unsigned value;
    int bits;

    /// Drops low bits, or repeats the top ones.
    ChannelLevel resized(int wanted) const
    {
        unsigned repeated = value;
        int have = bits;
        for (; have < wanted; have += bits)
            repeated = repeated << bits | value;
        return {repeated >> (have - wanted), wanted};
    }
};

/// From a pixel's value to the light that it gives (section 15).
class ColourPipeline
{
public:
    ColourPipeline(const Registers &registers, const Mode &mode, const Memory &memory,
                   bool inverted, const Module &module)
        : memory_(memory), direct_(depthOf(registers) == 16), mono_(!mode.color),
          inverted_(inverted), bgr_(module.bgr), chipBits_(shadeBits(registers, mode)),
          glassBits_(mode.kind == PanelKind::Stn ? chipBits_ : module.dataWidth / 3)
    {
    }

    Colour operator()(unsigned pixel) const
    {
        const auto [red, green, blue] = shadesOf(pixel);
        if (mono_)
            return colourOf(light(green), light(green), light(green));
        const Colour colour = colourOf(light(red), light(green), light(blue));
        return bgr_ ? withRedAndBlueExchanged(colour) : colour;
    }

private:
    std::array<ChannelLevel, 3> shadesOf(unsigned pixel) const
    {
        if (direct_)
            return {{{pixel >> 11, 5}, {pixel >> 5 & 0x3f, 6}, {pixel & 0x1f, 5}}};
        const auto entry = [&](int byte) { return ChannelLevel{memory_.lut[pixel][byte] / 4U, 6}; };
        return {entry(2), entry(1), entry(0)};
    }

    std::uint32_t light(ChannelLevel shade) const
    {
        if (inverted_)
            shade.value ^= (1U << shade.bits) - 1;
        if (chipBits_ < glassBits_) // the pins that the chip does not use are low
            shade = {shade.resized(chipBits_).value << (glassBits_ - chipBits_), glassBits_};
        return shade.resized(std::min(shade.bits, glassBits_)).resized(8).value;
    }

    const Memory &memory_;
    bool direct_;
    bool mono_;
    bool inverted_;
    bool bgr_;
    int chipBits_;
    int glassBits_;
};

/// Figure 14-1. `swap` is what Figure 7-2 does to a byte's address.
unsigned fetchPixel(const Memory &memory, PixelAddress place, int depth, int swap)
{
    if (place.word < 0 || place.word >= std::ssize(memory.ram) / 4)
        return 0;
    const auto byte = [&](int index) { return memory.ram[place.word * 4 + (index ^ swap)]; };
    const int bit = place.pixel * depth;
    if (depth == 16)
        return byte(bit / 8) | byte(bit / 8 + 1) << 8;
    return byte(bit / 8) >> (8 - depth - bit % 8) & ((1U << depth) - 1);
}

} // namespace

Memory::Memory(const Variant &variant) : ram(variant.ramBytes)
{
    const auto top = [](int channel, int bits) {
        return channelOf(staleColour, channel) >> (8 - bits);
    };
    const unsigned word = top(0, 5) << 11 | top(1, 6) << 5 | top(2, 5);
    ram[0] = static_cast<std::uint8_t>(word);
    ram[1] = static_cast<std::uint8_t>(word >> 8);
    for (std::size_t done = 2; done < ram.size(); done *= 2)
        std::copy_n(ram.begin(), std::min(done, ram.size() - done), &ram[done]);
    for (auto &entry : lut)
        for (int byte = 0; byte < 3; ++byte)
            entry.at(byte) = static_cast<std::uint8_t>(top(2 - byte, 6) << 2);
}

int shadeBits(const Registers &registers, const Mode &mode)
{
    if (mode.kind != PanelKind::Stn)
        return mode.dataWidth / 3;
    if (registers[bits::ditheringOff])
        return 4;
    return registers[StnDepth] ? 6 : 5;
}

Image paint(const Registers &registers, const Mode &mode, const Window &main, const Memory &memory,
            const PictureState &state, const Module &module)
{
    const int depth = depthOf(registers);
    const int swap = registers[bits::wordSwap] << 1 | registers[bits::byteSwap];
    const auto floating = floatingWindow(registers, mode.size());
    std::vector<Cursor> cursors;
    for (int index : {0, 1})
        if (const Cursor cursor(registers, index);
            registers[bits::cursorEnable.at(index)] && cursor.lit(state.cursorAge.at(index)))
            cursors.push_back(cursor);

    // Figure 20-1 gives the precedence.
    const auto pixelAt = [&](Point at) {
        for (const Cursor &cursor : cursors)
            if (cursor.covers(at))
                if (const unsigned pixel =
                        fetchPixel(memory, cursor.addressOf(at), Cursor::depth, 0))
                    return cursor.color(pixel);
        const Window &window = floating && floating->covers(at) ? *floating : main;
        return fetchPixel(memory, window.addressOf(at), depth, swap);
    };

    const ColourPipeline colorOf(registers, mode, memory, state.inverted, module);
    Image image{mode.size(), {}};
    image.pixels.reserve(image.size.area());
    for (int y = 0; y < image.size.height; ++y)
        for (int x = 0; x < image.size.width; ++x)
            image.pixels.push_back(colorOf(pixelAt({x, y})));
    return image;
}

} // namespace ssd::sim::ssd190x
