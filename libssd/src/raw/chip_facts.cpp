#include "internal/chip_facts.h"

#include "chip/ssd1289/registers.h"
#include "chip/ssd190x/variants.h"
#include "chip/ssd196x/clocks.h"
#include "chip/ssd196x/variants.h"
#include "internal/ssd190x_registers.h"
#include "internal/ssd196x_commands.h"
#include "raw/chip_timing.h"

namespace ssd
{

BusTiming commandBusTiming(const Settings &resolved, const RawTiming &wanted)
{
    const bool isSsd1289 = resolved.panel.chip == Chip::Ssd1289;
    const bool running = wanted.clock == RawTiming::ChipClock::Running;
    BusTiming timing = ssd1289::busTiming;
    if (!isSsd1289 && running)
        timing = ssd196x::busTiming(ssd196x::pllOf(resolved).output(), resolved.bus.type);
    else if (!isSsd1289)
        timing = ssd196x::startUpTiming(*resolved.timing.crystal, resolved.bus.type);

    const Picoseconds phase = Picoseconds(wanted.writeCycle) / 2;
    timing.writeActive = std::max(timing.writeActive, phase);
    timing.writeIdle = std::max(timing.writeIdle, phase);
    if (isSsd1289 && !running)
        timing.readActive = timing.readIdle = timing.addressSetup =
            std::max(timing.readActive, phase);
    return timing;
}

Picoseconds shortestWriteCycle(const Settings &resolved)
{
    const BusTiming timing = commandBusTiming(resolved, {RawTiming::ChipClock::Running});
    return timing.writeActive + timing.writeIdle;
}

int ssd196x::ramBitsPerChannel(Chip chip)
{
    return variantOf(chip).lines / 3;
}

int ssd196x::pixelInterfaceCode(int busWidth, int depth)
{
    const auto matches = [&](const PixelMode &mode) {
        return mode.width == busWidth && mode.depth == depth;
    };
    return std::ranges::find_if(pixelModes, matches)->code;
}

std::vector<int> ssd196x::pllParameters(const Settings &resolved)
{
    const Pll chosen = pllOf(resolved);
    return {chosen.multiplier - 1, chosen.divider - 1, pll::effectuate};
}

std::pair<int, int> ssd190x::idOf(Chip chip)
{
    return {variantOf(chip).ramBytes / bufferSizeUnit, variantOf(chip).productCode};
}

} // namespace ssd
