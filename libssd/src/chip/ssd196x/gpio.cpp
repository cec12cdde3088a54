#include "chip/ssd196x/gpio.h"

#include "chip/arguments.h"

namespace ssd::ssd196x
{
namespace
{

using Role = Ssd196xGpio::Role;

constexpr int pinCount = 4;

/// The commands for pins and generators 1 to 3 follow that for 0, each with a get command between.
Command nth(Command first, int n)
{
    return static_cast<Command>(static_cast<int>(first) + 2 * n);
}

/// Section 9.47. The registers hold one less than each count (application note, 5.1).
std::array<int, 7> parametersOf(const SignalGenerator &generator)
{
    const int fall = generator.fall - 1;
    const int rise = generator.rise - 1;
    const int period = generator.period - 1;
    const int mode = (generator.lowInBlank ? lcd_gen::lowInBlank : 0) |
                     static_cast<int>(generator.lines) << lcd_gen::linesShift |
                     (static_cast<int>(generator.unit) + 1) << lcd_gen::toggleShift;
    return {generator.freeRunning ? 0 : lcd_gen::resetEachFrame,
            highByte(fall),
            lowByte(fall),
            highByte(rise),
            lowByte(rise),
            mode | highByte(period),
            lowByte(period)};
}

} // namespace

Gpio::Gpio(CommandIo &io, const Ssd196xSettings &resolved) : io_(io), settings_(resolved)
{
    for (int pin = 0; pin < pinCount; ++pin)
        levels_ |= settings_.gpio[pin].role == Role::High ? 1 << pin : 0;
}

void Gpio::setUp()
{
    int outputs = 0;
    int signals = 0;
    for (int n = 0; n < pinCount; ++n) {
        if (const auto &generator = settings_.generators[n])
            io_.send(nth(Command::SetLcdGen0, n), parametersOf(*generator));

        const auto &[role, sources, truthTable] = settings_.gpio[n];
        outputs |= role != Role::Input ? 1 << n : 0;
        signals |= role == Role::Signal ? 1 << n : 0;
        if (role == Role::Signal)
            io_.send(nth(Command::SetGpio0Rop, n),
                     {sources[0] << 5 | sources[1] << 2 | sources[2], truthTable});
    }
    if (outputs == 0)
        return;
    // The levels go first, so that no pin starts at the wrong one.
    io_.send(Command::SetGpioValue, {levels_});
    io_.send(Command::SetGpioConf,
             {signals << pinCount | outputs,
              settings_.gpio[0].role == Role::Power ? 0 : gpio_conf::gpio0IsPlain});
}

void Gpio::setGpio(int pin, bool high)
{
    requireWithin("the pin", pin, 0, pinCount - 1);
    if (const Role role = settings_.gpio[pin].role; role != Role::Low && role != Role::High)
        throw Error(fmt::format("GPIO{0} is not a plain output; set gpio{0} = low or high in "
                                "[ssd196x]",
                                pin));
    levels_ = high ? levels_ | 1 << pin : levels_ & ~(1 << pin);
    io_.whileAwake([&] { io_.send(Command::SetGpioValue, {levels_}); });
}

bool Gpio::gpio(int pin)
{
    requireWithin("the pin", pin, 0, pinCount - 1);
    if (!io_.canRead())
        throw Error("the chip's GPIO cannot be read without RD#; wire it, and add rd to [pins]");
    int levels = 0;
    io_.whileAwake([&] { levels = io_.read<1>(Command::GetGpioStatus)[0]; });
    return levels >> pin & 1;
}

} // namespace ssd::ssd196x
