#include "sim/ssd1289/scanout.h"

#include <algorithm>

namespace ssd::sim::ssd1289
{

namespace
{

constexpr int gates = ramSize.height;

} // namespace

void Scanout::follow()
{
    ScanCounter::Timing timing;
    if (registers_[OSCEN] && !registers_[SLP] && registers_[D] != 0) {
        const int backPorch = registers_[VBP] + 1;
        timing = {periods(clocksPerLine(), clock()), backPorch, lines(),
                  backPorch + lines() + registers_[VFP] + 1};
    }
    scan_.setTiming(timing);

    lineOfRow_.fill(hidden);
    for (int line = 0; lit() && line < lines(); ++line)
        if (const int row = rowOf(line); row != hidden)
            lineOfRow_[row] = line;
}

bool Scanout::lit() const
{
    return scan_.running() && registers_[GON] && registers_[DTE] && registers_[D1];
}

int Scanout::lines() const
{
    return std::min(registers_[MUX] + 1, gates);
}

// Where R0Bh leaves RTN and DIV to the chip, it is taken to choose as in the datasheet's example.
int Scanout::clocksPerLine() const
{
    return 16 + (registers_[SRTN] ? registers_[RTN] : 8);
}

Frequency Scanout::clock() const
{
    return {registers_.oscillator().hertz >> (registers_[SDIV] ? registers_[DIV] : 0)};
}

int Scanout::gateOf(int line) const
{
    int gate = (line + registers_[SCN]) % gates;
    if (registers_[SM])
        gate = gate < gates / 2 ? 2 * gate : 2 * (gate - gates / 2) + 1;
    return registers_[TB] ? gate : gates - 1 - gate;
}

int Scanout::rowOf(int line) const
{
    const int gate = gateOf(line);
    const int scrolled = registers_[VLE];
    if (gate >= registers_[SS1] && gate <= registers_[SE1])
        return (line + (scrolled != 0 ? registers_[VL1] : 0)) % gates;
    if (registers_[SPT] && gate >= registers_[SS2] && gate <= registers_[SE2])
        return (line + (scrolled == 0b11 ? registers_[VL2] : 0)) % gates;
    return hidden;
}

std::optional<bool> Scanout::wsync() const
{
    if (!registers_[ENWS])
        return {};
    if (!scan_.running())
        return false;
    const ScanCounter::Position at = scan_.position();
    return at.blanking || (registers_[WSMD] && at.clock(clocksPerLine(), scan_.timing().line) == 0);
}

Image Scanout::glass(const Module &module, const PixelRam &ram) const
{
    if (!lit())
        return plainImage(module.glass, blackColour);
    // These modes wait for the RGB interface, which no module wires.
    if (registers_[DMode] != 0 || registers_[VSMode])
        return plainImage(module.glass, whiteColour);

    // The glass is normally white, so that it shows a negative without REV.
    const Colour negative = registers_[REV] ? 0 : whiteColour;
    const bool exchanged = (registers_[BGR] != 0) != module.bgr;
    const bool eightColours = registers_[CM] != 0;
    const int width = std::min(module.glass.width, ramSize.width);

    Image image = plainImage(module.glass, blackColour);
    for (int line = 0; line < lines(); ++line) {
        const int gate = gateOf(line);
        const int row = rowOf(line);
        if (row == hidden || gate >= module.glass.height)
            continue;
        std::ranges::transform(ram.subspan(row * ramSize.width, width),
                               &image.pixels[gate * module.glass.width], [&](Colour colour) {
                                   colour =
                                       (eightColours ? inEightColours(colour) : colour) ^ negative;
                                   return exchanged ? withRedAndBlueExchanged(colour) : colour;
                               });
    }
    return image;
}

Outputs Scanout::outputs() const
{
    Outputs outputs;
    outputs.displayOn = lit();
    outputs.asleep = registers_[SLP] != 0;
    outputs.systemClock = registers_[OSCEN] ? registers_.oscillator() : Frequency{};
    outputs.refreshHertz = scan_.hertz();
    outputs.vertical = {.total = scan_.timing().total,
                        .active = scan_.timing().shown,
                        .backPorch = scan_.timing().firstShown};
    outputs.settings = registers_.analogueSettings();
    return outputs;
}

} // namespace ssd::sim::ssd1289
