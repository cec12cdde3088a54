#pragma once

#include <cstdint>

#include "sim/context.h"
#include "sim/module.h"
#include "sim/outputs.h"
#include "sim/ssd190x/registers.h"

namespace ssd::sim::ssd190x
{

/// The pins beside the panel's: LPWMOUT, LCVOUT, GPIO6..0 and GPO.
class OutputPins
{
public:
    OutputPins(const Registers &registers, const Module &module, SimContext &context);

    /// Call after every change to the registers, with their earlier state.
    void follow(const Registers &before);
    /// What other parts of the module put on the GPIO pins.
    void driveGpio(unsigned levels) { gpioInputs_ = levels; }

    /// CF3 is low, as HR-TFT glass needs it (Table 5-8).
    bool strappedAsOutputs() const { return strappedAsOutputs_; }
    /// REG[ACh] as the host reads it.
    unsigned gpioStatus() const;
    /// Table 7-7.
    bool inverted() const;
    bool bursting() const { return context_.now < burstEnd_; }
    void measure(Outputs &outputs) const;

private:
    unsigned gpioOutputs() const;
    unsigned gpioInputs() const;
    double sourceHertz() const;
    PwmSignal pwm() const;
    void startBurst();
    int pulsesOfBurst() const;

    const Registers &registers_;
    SimContext &context_;
    Frequency clki_;
    bool strappedAsOutputs_;
    unsigned gpioInputs_ = 0;

    Picoseconds burstStart_{};
    Picoseconds burstEnd_{};
    Picoseconds burstPeriod_{1};
    int earlierPulses_ = 0;
};

} // namespace ssd::sim::ssd190x
