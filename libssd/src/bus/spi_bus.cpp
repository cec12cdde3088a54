#include "bus/spi_bus.h"

#include <algorithm>

namespace ssd
{
namespace
{

/// Roughly what a Pi takes to start one message and to set D/C.
constexpr Picoseconds turnTime = 12us;

/// Nine-bit words fill whole bytes in eights.
constexpr std::size_t packedGroup = 8;

int bitsPerWord(const BusSettings &bus)
{
    return bus.type == BusType::Spi3Wire ? 9 : widthAtChip(bus);
}

Frequency serialClock(const BusSettings &bus, const BusTiming &timing)
{
    // The adapter's counter holds WR# low for eight clocks and high for eight.
    const Picoseconds least =
        bus.type == BusType::SpiParallel
            ? std::max(timing.writeActive, timing.writeIdle) / 8 + Picoseconds(1)
            : timing.serialCycle;
    return std::min(*bus.speed, Frequency{1s / least});
}

} // namespace

SpiBus::SpiBus(const Settings &settings, Platform &platform, std::unique_ptr<Spi> spi)
    : CommandBus(settings, platform), settings_(settings.bus), spi_(std::move(spi)),
      packed_(settings_.type == BusType::Spi3Wire && !spi_->hasNineBitWords())
{
    const std::size_t bytes = spi_->messageLimit();
    if (packed_)
        wordsPerMessage_ = bytes / 9 * packedGroup;
    else
        wordsPerMessage_ = bitsPerWord(settings_) == 8 ? bytes : bytes / 2;
    words_.reserve(wordsPerMessage_);
    message_.reserve(bytes);
}

BusLines SpiBus::linesFor(const BusSettings &bus)
{
    using enum Signal;
    return {bus.type == BusType::Spi3Wire ? std::vector<Signal>{} : std::vector{Dc},
            {Reset, Te, Backlight},
            false};
}

Picoseconds SpiBus::wordTimeFor(const BusSettings &bus, const BusTiming &timing, const HostTraits &)
{
    return periods(bitsPerWord(bus), serialClock(bus, timing));
}

void SpiBus::setTiming(const BusTiming &timing)
{
    flush();
    timing_ = timing;
}

int SpiBus::turnCost() const
{
    return settings_.type == BusType::Spi3Wire ? 0 : static_cast<int>(turnTime / wordTime());
}

void SpiBus::write(Dc dc, std::span<const Word> words)
{
    const bool isData = dc == Dc::Data;
    const Pins dcPin = port().pins()[Signal::Dc];
    if (dcPin && isData != ((port().levels() & dcPin) != 0)) {
        set(Signal::Dc, isData);
        port().settle();
    }

    const Word dcBit = settings_.type == BusType::Spi3Wire && isData ? 0x100 : 0;
    const std::size_t most = std::min(wordsPerMessage_, wordsPerCallback(wordTime()));
    for (const Word word : words) {
        words_.push_back(static_cast<std::uint16_t>(word | dcBit));
        if (words_.size() >= most)
            flush();
    }
}

void SpiBus::flush()
{
    if (words_.empty())
        return;
    encode(words_);
    count(words_.size());
    words_.clear();

    const bool native = settings_.type == BusType::Spi3Wire && !packed_;
    spi_->send(message_, native ? 9 : 8, serialClock(settings_, timing_));
    runCallbackIfDue();
}

void SpiBus::encode(std::span<const std::uint16_t> words)
{
    if (settings_.type == BusType::Spi3Wire && !packed_) {
        const auto *bytes = reinterpret_cast<const std::uint8_t *>(words.data());
        message_.assign(bytes, bytes + words.size_bytes());
        return;
    }

    const int bits = bitsPerWord(settings_);
    message_.resize((words.size() * bits + 7) / 8);
    auto byte = message_.begin();
    std::uint32_t stream = 0;
    int waiting = 0;
    for (const std::uint16_t word : words) {
        stream = stream << bits | word;
        for (waiting += bits; waiting >= 8; waiting -= 8)
            *byte++ = static_cast<std::uint8_t>(stream >> (waiting - 8));
    }
    // The bits that fill the last byte make no word, and are dropped when CS# rises.
    if (waiting > 0)
        *byte = static_cast<std::uint8_t>(stream << (8 - waiting));
}

} // namespace ssd
