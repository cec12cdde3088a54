#include "sim/ssd196x/answers.h"

#include <algorithm>

#include "sim/ssd196x/output_pins.h"

namespace ssd::sim::ssd196x
{

namespace
{

constexpr Parameters deviceDescriptor{0x01, 0x57, 0x61, 0x01, 0xff};

Parameters bytes(int first, int second = 0)
{
    return {static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(second)};
}

Parameters readBack(int code, const Registers &registers, const SystemClock &clock)
{
    Parameters answer = registers.parameters(code - 1);
    // Sections 9.46, 9.64 and 9.69 show more than was written.
    if (code == GetPwmConf)
        answer[6] = static_cast<std::uint8_t>(std::min(pwmPin(registers, clock).duty * 256, 255.0));
    else if (code == GetDbcConf)
        answer[0] |= 1 << 1;
    else if (code == GetPllMn)
        answer[1] |= 1 << 5;
    return answer;
}

} // namespace

Parameters answerTo(int code, const Registers &registers, const SystemClock &clock,
                    const Scanout &scanout)
{
    const Modes &modes = registers.modes;
    switch (code) {
    case GetPowerMode:
        return bytes(modes.idle << 6 | modes.partial << 5 | modes.awake << 4 |
                     (!modes.partial && !modes.scrolling) << 3 | modes.displayOn << 2);
    case GetAddressMode:
        // Section 9.4 leaves out the two flips.
        return bytes(registers.parameters(SetAddressMode)[0] & ~0b11);
    case GetDisplayMode:
        return bytes(modes.scrolling << 7 | modes.inverted << 5 | gammaPins(registers));
    case GetTearEffectStatus:
        return bytes(modes.tearing << 7);
    case GetScanline: {
        const int line = scanout.scanning() ? scanout.scan().position().shownLine : 0;
        return bytes(line >> 8, line);
    }
    case ReadDdb:
        return deviceDescriptor;
    case GetGpioStatus:
        return bytes(static_cast<int>(gpioPins(registers, scanout).levels));
    case GetPllStatus:
        return bytes(clock.locked() << 2);
    default:
        return code > SetLcdMode && code % 2 == 1 ? readBack(code, registers, clock) : Parameters{};
    }
}

// No dump from a real chip is known. Section 9.34 shows B1h's bit 5 as 0; unused bits may be
// anything.
void alterReadBack(int code, Parameters &answer)
{
    if (code != SetLcdMode + 1 && code != SetPixelDataInterface + 1)
        return;
    const Command &setter = *findCommand(static_cast<std::uint8_t>(code - 1));
    for (int index = 0; index < setter.parameters; ++index)
        answer[index] |= static_cast<std::uint8_t>(~setter.usedBits[index]);
    if (setter.code == SetLcdMode)
        answer[0] &= ~(1 << panel24Bit.bits.shift) & 0xff;
}

} // namespace ssd::sim::ssd196x
