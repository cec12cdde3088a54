#include "sim/ssd190x/output_pins.h"

#include <algorithm>

#include "sim/ssd190x/mode.h"

namespace ssd::sim::ssd190x
{

namespace
{

constexpr unsigned allGpios = 0x7f;
constexpr unsigned hrTftGpios = 0x0f; // PS, CLS, REV and SPL

/// Table 7-14.
bool pwmEnabled(const Registers &registers)
{
    return registers[bits::pwmEnable] && !registers[bits::pwmHigh];
}

/// Table 7-15.
bool cvEnabled(const Registers &registers)
{
    return registers[bits::cvEnable] && !registers[bits::cvHigh];
}

} // namespace

OutputPins::OutputPins(const Registers &registers, const Module &module, SimContext &context)
    : registers_(registers), context_(context), clki_(module.crystal),
      strappedAsOutputs_(module.glassType == GlassType::HrTft)
{
}

void OutputPins::follow(const Registers &before)
{
    const bool pulsing = pwmEnabled(registers_) || cvEnabled(registers_);
    if (pulsing && !registers_[bits::powerSaving] && registers_[bits::pulsesFromAuxclk])
        context_.rules.report(
            "no-auxclk", [] { return "PWMCLK comes from AUXCLK, which is tied low (Table 11-5)"; });

    const bool able = cvEnabled(registers_) && sourceHertz() > 0;
    if (!able)
        burstEnd_ = std::min(burstEnd_, context_.now);
    if (!registers_[bits::cvStart] || before[bits::cvStart])
        return;
    if (!able || !cvEnabled(before))
        context_.rules.report("cv-burst-disabled", [] {
            return "a CV burst needs no power saving, and REG[B0h] bit 0 set and bit 3 clear by "
                   "an earlier write (Table 7-15)";
        });
    else if (bursting())
        context_.rules.report("cv-burst-busy", [] {
            return "a CV burst was started before the last had ended (7.2, REG[B0h] bit 2)";
        });
    else
        startBurst();
}

void OutputPins::startBurst()
{
    earlierPulses_ += pulsesOfBurst();
    burstPeriod_ = periods(2 << registers_[bits::cvDivide], clki_);
    burstStart_ = context_.now;
    burstEnd_ = burstStart_ + burstPeriod_ * (registers_[BurstLength] + 1);
}

int OutputPins::pulsesOfBurst() const
{
    return static_cast<int>((std::min(context_.now, burstEnd_) - burstStart_) / burstPeriod_);
}

double OutputPins::sourceHertz() const
{
    const bool stopped = registers_[bits::powerSaving] || registers_[bits::pulsesFromAuxclk];
    return stopped ? 0 : static_cast<double>(clki_.hertz);
}

/// Tables 7-14, 7-16 and 7-18.
PwmSignal OutputPins::pwm() const
{
    if (registers_[bits::pwmHigh])
        return {0, 1};
    if (!registers_[bits::pwmEnable] || registers_[PwmDuty] == 0 || sourceHertz() == 0)
        return {};
    const int select = registers_[bits::pwmDivide];
    return {sourceHertz() / (select <= 12 ? 1 << select : 1) / 256, registers_[PwmDuty] / 256.0};
}

unsigned OutputPins::gpioOutputs() const
{
    return strappedAsOutputs_ ? allGpios : registers_[GpioDirection];
}

unsigned OutputPins::gpioInputs() const
{
    return registers_[GpioInputEnable] ? gpioInputs_ & allGpios & ~gpioOutputs() : 0;
}

unsigned OutputPins::gpioStatus() const
{
    return (registers_[GpioLevels] & gpioOutputs()) | gpioInputs();
}

bool OutputPins::inverted() const
{
    return registers_[bits::hardwareInvert] ? gpioInputs() & 1 : registers_[bits::softwareInvert];
}

void OutputPins::measure(Outputs &outputs) const
{
    outputs.pwm = pwm();
    if (bursting())
        outputs.contrast = {std::pico::den / static_cast<double>(burstPeriod_.count()), 0.5};
    else
        outputs.contrast = {0, static_cast<double>(registers_[bits::cvHigh])};
    outputs.settings["CV pulses"] = earlierPulses_ + pulsesOfBurst();
    outputs.settings["GPO"] = registers_[bits::gpo];

    const bool hrTft = Mode(registers_, clki_).kind == PanelKind::HrTft;
    outputs.gpioOutputs = gpioOutputs();
    outputs.gpioLevels = registers_[GpioLevels] & gpioOutputs() & ~(hrTft ? hrTftGpios : 0);
}

} // namespace ssd::sim::ssd190x
