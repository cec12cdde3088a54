#include "sim/ssd196x/colour_pipeline.h"

#include <algorithm>

namespace ssd::sim::ssd196x
{

namespace
{

template <typename Change>
void changeEach(std::span<Colour> line, Change change)
{
    std::ranges::transform(line, line.begin(), change);
}

template <typename Change>
Colour byChannel(Colour colour, Change change)
{
    const auto changed = [&](int channel) {
        return std::clamp(change(static_cast<int>(channelOf(colour, channel))), 0, 255);
    };
    return colourOf(changed(0), changed(1), changed(2));
}

// The datasheet has no formula. This is the usual one, and neutral at the values after a reset.
Colour postProcessed(Colour colour, const Registers &registers)
{
    constexpr int unity = 64;
    constexpr int midGrey = 128;
    const auto luma = static_cast<int>(
        (299 * channelOf(colour, 0) + 587 * channelOf(colour, 1) + 114 * channelOf(colour, 2)) /
        1000);
    return byChannel(colour, [&](int level) {
        level = luma + (level - luma) * registers[saturation] / unity;
        return (level - midGrey) * registers[contrast] / unity + registers[brightness];
    });
}

// Picks one of the two nearest levels of six bits, by a 2x2 pattern.
Colour dithered(Colour colour, int x, int y)
{
    constexpr std::array thresholds{0, 2, 3, 1};
    const auto levelOf = [](int sixBits) { return sixBits << 2 | sixBits >> 4; };
    return byChannel(colour, [&](int level) {
        const int below = level / 4 - (levelOf(level / 4) > level ? 1 : 0);
        const bool up = level - levelOf(below) > thresholds[y % 2 * 2 + x % 2];
        return levelOf(up ? below + 1 : below);
    });
}

// Section 9.33. The glass takes each pixel's three bytes as its own first, second and third colour.
Colour inSequence(Colour colour, int sequence)
{
    constexpr std::array<std::array<int, 3>, 6> orders{
        {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}};
    const auto [first, second, third] = orders[sequence % orders.size()];
    return colourOf(channelOf(colour, first), channelOf(colour, second), channelOf(colour, third));
}

} // namespace

void applyColourPipeline(std::span<Colour> line, int y, const Registers &registers,
                         const Module &module)
{
    if (registers[postProcessing])
        changeEach(line, [&](Colour colour) { return postProcessed(colour, registers); });
    if (registers.modes.idle)
        changeEach(line, inEightColours);
    if (registers.modes.inverted)
        changeEach(line, [](Colour colour) { return colour ^ whiteColour; });
    if (registers[bgrOrder])
        changeEach(line, withRedAndBlueExchanged);

    if (module.glassType != GlassType::Tft) {
        const int sequence = registers[y % 2 == 0 ? evenSequence : oddSequence];
        changeEach(line, [&](Colour colour) { return inSequence(colour, sequence); });
    } else if (!registers[panel24Bit] || module.dataWidth < 24) {
        // With FRC the eye sees the mean of several scans, which has all eight bits.
        if (!registers[depthEnhanced] || registers[panel24Bit])
            changeEach(line, [](Colour colour) { return inSixBits(colour); });
        else if (!registers[frc])
            for (int x = 0; Colour & colour : line)
                colour = dithered(colour, x++, y);
    }

    if (module.bgr)
        changeEach(line, withRedAndBlueExchanged);
}

} // namespace ssd::sim::ssd196x
