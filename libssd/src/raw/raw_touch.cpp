#include "internal/raw_module.h"
#include "touch/xpt2046.h"

namespace ssd
{
namespace
{

/// Holds the panel's control lines at rest, and drives its data lines.
class IdleBus final : public Bus
{
public:
    IdleBus(const Settings &settings, Platform &platform) : Bus(settings, platform)
    {
        wait(1ms);
        port().driveData();
    }

    void flush() override {}
};

} // namespace

TouchSelfTest RawModule::testTouch()
{
    IdleBus panel(settings_, *platform_);
    TouchBus bus(settings_, *platform_, panel);
    panel.wait(1ms);

    TouchSelfTest test{.doutRestsLow = bus.doutRestsLow()};
    xpt2046::readPressure(bus); // enables PENIRQ#, whatever was sent last
    panel.wait(5ms);
    const bool restsLow = bus.penIrqLow();
    bus.discardEdges();

    // The LCD's noise can spoil one reading of the pressure.
    for (int round = 0; round < 8 && test.answer == TouchAnswer::Valid; ++round) {
        const xpt2046::Reading reading = xpt2046::readPositionAndPressure(bus);
        test.answer = reading.answer;
        test.showsNoContact |= reading.showsNoContact();
        panel.wait(2ms);
    }
    if (bus.hasPenIrq())
        test.penIrq = {restsLow, bus.discardEdges()};
    return test;
}

} // namespace ssd
