#pragma once

#include <ssd/log.h>

#include "port/clock.h"
#include "port/memory_window.h"
#include "port/port.h"
#include "port/spi.h"

namespace ssd
{

namespace sim
{
class Board;
}

/// What a bus gets from the host: this machine's devices, or stand-ins on a simulated board.
/// It must outlive what it opens.
class Platform : public Clock
{
public:
    /// Checks all that it can before it claims the first line.
    virtual std::unique_ptr<Port> openPort(const Settings &settings, const RestingMode &rest) = 0;
    virtual std::unique_ptr<Spi> openSpi(const std::string &device) = 0;
    virtual std::unique_ptr<Spi> openTouchSpi(const std::string &device) { return openSpi(device); }
    /// For lines that are no part of a Port.
    virtual std::unique_ptr<GpioChip> openGpio(const PinSettings &pins) = 0;
    virtual std::unique_ptr<MemoryWindow> openWindow(const std::string &device,
                                                     const SramWindow &window) = 0;
    /// Marks the end of a frame, for a platform that keeps a trace.
    virtual void endFrame() {}
};

std::unique_ptr<Platform> linuxPlatform(Log log);
std::unique_ptr<Platform> simulatedPlatform(std::shared_ptr<sim::Board> board, Host host);
/// The one that `port` asks for.
std::unique_ptr<Platform> openPlatform(const Settings &resolved, Log log);

} // namespace ssd
