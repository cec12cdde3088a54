#pragma once

#include <ssd/ssd196x.h>

#include "chip/ssd196x/command_io.h"

namespace ssd::ssd196x
{

/// GPIO0 to GPIO3, and the signal generators that may drive them.
class Gpio final : public ChipGpio
{
public:
    Gpio(CommandIo &io, const Ssd196xSettings &resolved);

    /// Leaves the chip alone if every pin is an input.
    void setUp();

    void setGpio(int pin, bool high) override;
    bool gpio(int pin) override;

private:
    CommandIo &io_;
    const Ssd196xSettings &settings_;
    int levels_ = 0;
};

} // namespace ssd::ssd196x
