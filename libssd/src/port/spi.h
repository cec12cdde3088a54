#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include <ssd/types.h>

namespace ssd
{

/// An SPI controller in mode 0, with its own chip select.
class Spi
{
public:
    virtual ~Spi() = default;

    /// The most bytes that one message may have.
    virtual std::size_t messageLimit() const = 0;
    virtual bool hasNineBitWords() const = 0;
    /// Returns when the message has been sent. A word of nine bits is a std::uint16_t.
    virtual void send(std::span<const std::uint8_t> message, int bitsPerWord, Frequency clock) = 0;
    /// Sends the bytes, and replaces them with those that came back.
    virtual void exchange(std::span<std::uint8_t> message, Frequency clock) = 0;
};

std::unique_ptr<Spi> openSpidev(const std::string &path);

} // namespace ssd
