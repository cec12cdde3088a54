#pragma once

#include <span>

#include "sim/host_gpio.h"

namespace ssd::sim
{

/// A host's SPI controller in mode 0, which moves the pins bit by bit.
class SpiController
{
public:
    /// One bit each.
    struct SpiLines {
        Lines select = 0;
        Lines mosi = 0;
        Lines clock = 0;
        Lines miso = 0; ///< 0 if it is not wired
    };

    SpiController(HostGpio &gpio, const SpiLines &lines);

    /// A word of more than eight bits is a std::uint16_t. `reply` is empty or as long as `message`,
    /// and may be the same bytes. Throws Error for one of Faults::spiFailures.
    void transfer(std::span<const std::uint8_t> message, std::span<std::uint8_t> reply,
                  int bitsPerWord, Frequency clock);

private:
    HostGpio &gpio_;
    SpiLines lines_;
};

} // namespace ssd::sim
