#pragma once

#include <vector>

#include "bus/bus_types.h"

namespace ssd
{

/// The three buses on spidev. Words gather into a message until it is full or D/C changes.
class SpiBus final : public CommandBus
{
public:
    /// Opens the device first, so that no pin moves if it is missing.
    SpiBus(const Settings &settings, Platform &platform)
        : SpiBus(settings, platform, platform.openSpi(*settings.bus.device))
    {
    }

    static BusLines linesFor(const BusSettings &bus);
    static Picoseconds wordTimeFor(const BusSettings &bus, const BusTiming &timing,
                                   const HostTraits & = {});

    void setTiming(const BusTiming &timing) override;
    void write(Dc dc, std::span<const Word> words) override;
    void flush() override;
    Picoseconds wordTime() const override { return wordTimeFor(settings_, timing_); }
    int turnCost() const override;

private:
    SpiBus(const Settings &settings, Platform &platform, std::unique_ptr<Spi> spi);

    void encode(std::span<const std::uint16_t> words);

    BusSettings settings_;
    std::unique_ptr<Spi> spi_;
    BusTiming timing_;
    bool packed_;
    std::size_t wordsPerMessage_;
    std::vector<std::uint16_t> words_;
    std::vector<std::uint8_t> message_;
};

} // namespace ssd
