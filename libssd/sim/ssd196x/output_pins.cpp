#include "sim/ssd196x/output_pins.h"

#include <algorithm>
#include <bit>

namespace ssd::sim::ssd196x
{

namespace
{

constexpr int gpioCount = 4;

enum Toggle { Never, ByPixel, ByLine, ByFrame };
enum LowLines { OddLines = 1, EvenLines = 2 };

// Section 9.47, and section 5 of the application note, where each position is one more than its
// register.
bool generatorLevel(int unit, const Registers &registers, const Scanout &scanout)
{
    const int mode = registers[toggleMode.of(unit)];
    if (mode == Never || !scanout.scanning())
        return false;
    const ScanCounter::Position at = scanout.scan().position();
    if (registers[lowInBlanking.of(unit)] && (at.blanking || scanout.inHorizontalBlanking()))
        return false;
    if (registers[lowInLines.of(unit)] == (at.line % 2 == 1 ? OddLines : EvenLines))
        return false;

    std::int64_t count = at.line;
    if (mode != ByFrame) {
        if (!registers[resetEachFrame.of(unit)])
            count += at.scan * scanout.scan().timing().total;
        if (mode == ByPixel)
            count = count * (registers[HT] + 1) + scanout.scanPixel();
        count %= registers[GP.of(unit)] + 1;
    }
    const bool risen = count > registers[GR.of(unit)];
    const bool fallen = count > registers[GF.of(unit)];
    return registers[GR.of(unit)] <= registers[GF.of(unit)] ? risen && !fallen : risen || !fallen;
}

bool ropLevel(int pin, const Registers &registers, const Scanout &scanout)
{
    int row = 0;
    for (const Field source : {ropSource1, ropSource2, ropSource3})
        row = row << 1 | generatorLevel(registers[source.of(pin)], registers, scanout);
    return (registers[ropTable.of(pin)] >> row & 1) != 0;
}

// Section 9.45. How far DBC dims a picture is not published, so it is taken not to.
double pwmDuty(const Registers &registers)
{
    if (!registers[pwmByDbc])
        return registers[PWM] / 256.0;
    if (registers[dbcManualOff])
        return 1;
    return std::max(registers[dbcManual], registers[dbcMinimum]) / 255.0;
}

} // namespace

Gpio gpioPins(const Registers &registers, const Scanout &scanout)
{
    const unsigned generated = registers[gpioByLcdc];
    Gpio gpio{generated | registers[gpioIsOutput], registers[gpioValue] & ~generated};
    for (int pin = 0; pin < gpioCount; ++pin)
        if (generated >> pin & 1 && ropLevel(pin, registers, scanout))
            gpio.levels |= 1U << pin;
    // Section 9.39: GPIO0 switches the panel's power, until it is given another use.
    if (!registers[gpio0IsNormal] && !(generated & 1)) {
        gpio.outputs |= 1;
        gpio.levels = (gpio.levels & ~1U) | registers.modes.awake;
    }
    gpio.levels &= gpio.outputs;
    return gpio;
}

PwmSignal pwmPin(const Registers &registers, const SystemClock &clock)
{
    if (!registers[pwmEnabled] || !clock.runs())
        return {};
    const double duty = pwmDuty(registers);
    if (duty == 0 || duty == 1)
        return {0, duty};
    return {static_cast<double>(clock.rate().hertz) / (256 * (registers[PWMF] + 1)) / 256, duty};
}

int gammaPins(const Registers &registers)
{
    const unsigned curve = registers[gammaCurve];
    return curve == 0 ? 0 : std::countr_zero(curve);
}

std::map<std::string, int> namedSettings(const Registers &registers)
{
    const int enhanced = registers[depthEnhanced];
    return {
        {"GAMAS", gammaPins(registers)},
        {"DBC", registers[dbcEnabled] ? registers[dbcMode] : 0},
        {"DBC_PWM", registers[pwmByDbc]},
        {"DBC_TH1", registers[TH1]},
        {"DBC_TH2", registers[TH2]},
        {"DBC_TH3", registers[TH3]},
        {"DBC_MINIMUM", registers[dbcMinimum]},
        {"DBC_TRANSITION", registers[dbcTransition] ? registers[dbcPrescaler] : 0},
        {"FRC", enhanced && registers[frc]},
        {"DITHER", enhanced && !registers[frc]},
        {"LPS", registers[LPS]},
        {"FPS", registers[FPS]},
    };
}

} // namespace ssd::sim::ssd196x
