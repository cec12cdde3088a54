#include "sim/spi_controller.h"

#include <cstring>

namespace ssd::sim
{

SpiController::SpiController(HostGpio &gpio, const SpiLines &lines) : gpio_(gpio), lines_(lines)
{
    gpio_.set((gpio_.levels | lines_.select) & ~lines_.clock);
    gpio_.setOutput(lines_.select | lines_.mosi | lines_.clock, true);
}

void SpiController::transfer(std::span<const std::uint8_t> message, std::span<std::uint8_t> reply,
                             int bitsPerWord, Frequency clock)
{
    constexpr Picoseconds callTime = 10us; // a round figure for a Pi
    Board &board = gpio_.board;
    board.pass(callTime);
    if (board.spiTransferFails())
        throw Error("an SPI transfer failed: the simulator injected a fault");

    const auto hold = [&, half = periods(1, Frequency{2 * clock.hertz})](Lines levels) {
        gpio_.set(levels);
        board.pass(half);
    };
    const std::size_t wordSize = bitsPerWord > 8 ? 2 : 1;
    const Lines selected = gpio_.levels & ~(lines_.select | lines_.mosi);
    for (std::size_t at = 0; at < message.size(); at += wordSize) {
        std::uint16_t word = 0;
        std::memcpy(&word, &message[at], wordSize);
        for (int bit = bitsPerWord - 1; bit >= 0; --bit) {
            hold(selected | (word >> bit & 1 ? lines_.mosi : 0));
            if (!reply.empty())
                reply[at] = static_cast<std::uint8_t>(
                    reply[at] << 1 | ((board.sense(lines_.miso) & lines_.miso) != 0));
            hold(gpio_.levels | lines_.clock);
        }
    }
    hold(gpio_.levels & ~lines_.clock);
    hold(gpio_.levels | lines_.select);
}

} // namespace ssd::sim
