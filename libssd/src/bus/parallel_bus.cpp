#include "bus/parallel_bus.h"

#include <algorithm>
#include <utility>

#include "port/port_types.h"

namespace ssd
{
namespace
{

// A 74HC573 at 3.3 V, with room for its propagation delay.
constexpr Picoseconds latchOpenTime = 40ns;
constexpr Picoseconds latchHoldTime = 15ns;

/// For the last pixels to reach the RAM.
constexpr Picoseconds burstEndTime = 20us;

/// One phase of a cycle.
Picoseconds phase(Picoseconds least, Picoseconds cycle, Picoseconds margin)
{
    return cycle > 0s ? std::max(least + margin, cycle / 2) : least;
}

} // namespace

ParallelBus::ParallelBus(const Settings &settings, Platform &platform)
    : CommandBus(settings, platform), settings_(settings.bus),
      latchHold_(port().ticks(latchHoldTime))
{
    const PinMap &pins = port().pins();
    const bool is8080 = settings_.type == BusType::Intel8080;
    const bool csClocks = !is8080 && settings_.strobe == Strobe6800::Cs;

    select_ = csClocks ? 0 : pins[Signal::Cs];
    direction_ = is8080 ? 0 : pins[Signal::Wr];
    read_.clock = pins[csClocks ? Signal::Cs : Signal::Rd];
    command_.clock = is8080 ? pins[Signal::Wr] : read_.clock;
    command_.activeHigh = !is8080 && !csClocks;
}

ParallelBus::~ParallelBus()
{
    try {
        if (std::exchange(afterPixels_, false))
            hold(burstEndTime);
        port().set(select_, true);
    } catch (const Error &) {
        // The GPIO chip has gone, and drives nothing.
    }
}

BusLines ParallelBus::linesFor(const BusSettings &bus)
{
    using enum Signal;
    BusLines lines{{Wr, Dc}, {Cs, Reset, Rd, Te, Backlight}, true, {Latch}, Rd};
    if (bus.type == BusType::Motorola6800 && bus.strobe == Strobe6800::E)
        lines = {{Rd, Dc}, {Cs, Reset, Wr, Te, Backlight}, true, {Latch, Wr, Rd}, Wr};
    else if (bus.type == BusType::Motorola6800)
        lines = {{Cs, Dc}, {Wr, Reset, Rd, Te, Backlight}, true, {Latch, Wr}, Wr};
    if (bus.latch != LatchedByte::None) {
        lines.needed.push_back(Latch);
        lines.read.reset();
    }
    return lines;
}

Picoseconds ParallelBus::wordTimeFor(const BusSettings &bus, const BusTiming &timing,
                                     const HostTraits &host)
{
    const Picoseconds cycle = bus.writeCycle.value_or(0ns);
    const Picoseconds active = phase(timing.writeActive, cycle, host.margin);
    const Picoseconds idle = phase(timing.writeIdle, cycle, host.margin);
    const bool latched = bus.latch != LatchedByte::None;
    if (host.port == PortType::Gpiod)
        return active + idle +
               (latched ? phase(latchOpenTime, cycle, host.margin) + latchHoldTime : 0ns);

    const int forData = gpioBlockOf(host.port)->storesForData;
    int stores = storesFor(idle, host);
    if (latched)
        stores += storesFor(phase(latchOpenTime, cycle, host.margin), host) +
                  storesFor(latchHoldTime, host) + storesFor(active, host) + 2 * forData;
    else
        stores += std::max(storesFor(active, host), storesFor(timing.dataSetup, host) + forData);
    return stores * host.store;
}

void ParallelBus::setTiming(const BusTiming &timing)
{
    timing_ = timing;
    retime();
}

void ParallelBus::retime()
{
    const auto ticks = [&](Picoseconds least, Picoseconds cycle) {
        return port().ticks(phase(least, cycle, port().margin()));
    };
    const auto writeCycleOf = [&](Picoseconds cycle) {
        WriteCycle made{{command_.clock, command_.activeHigh}, ticks(latchOpenTime, cycle)};
        if (settings_.pacing) {
            made.active = ticks(timing_.writeActive, cycle);
            made.setup = port().ticks(timing_.dataSetup);
            made.idle = ticks(timing_.writeIdle, cycle);
        }
        return made;
    };
    command_ = writeCycleOf(pace().commands);
    pixel_ = writeCycleOf(pace().pixels);
    read_.active = ticks(timing_.readActive, pace().reads);
    read_.idle = ticks(timing_.readIdle, pace().reads);
    addressSetup_ = port().ticks(timing_.addressSetup);

    // The last cycle may have ended at a quicker pace than the chip can now follow.
    port().set(0, false, command_.idle);
}

Picoseconds ParallelBus::wordTime() const
{
    return (pixel_.active + pixel_.idle) * port().tickTime();
}

void ParallelBus::write(Dc dc, std::span<const Word> words)
{
    if (std::exchange(afterPixels_, false))
        port().set(0, false, command_.idle - pixel_.idle);
    send(dc, words, command_);
}

void ParallelBus::writePixels(std::span<const Word> words)
{
    afterPixels_ = true;
    const std::size_t most = wordsPerCallback(wordTime() + port().wordOverhead());
    for (; words.size() > most; words = words.subspan(most))
        send(Dc::Data, words.first(most), pixel_);
    send(Dc::Data, words, pixel_);
}

void ParallelBus::send(Dc dc, std::span<const Word> words, const WriteCycle &cycle)
{
    runCallbackIfDue();
    if (!drivingData_)
        lendDataLines();
    select(dc);
    count(words.size());
    if (settings_.latch == LatchedByte::None)
        port().strobe(words, cycle);
    else
        writeLatched(words, cycle);
}

void ParallelBus::flush()
{
    // An SSD1963 has been seen to lose the last pixels of a burst when CS# rises.
    if (!afterPixels_)
        port().set(select_, true);
    // A Pi 5 takes 50 us for this, which would make a write that is timed to the scan start late.
    if (std::exchange(hasRead_, false) && !drivingData_)
        lendDataLines();
}

bool ParallelBus::canRead() const
{
    const bool wired = settings_.type == BusType::Intel8080 ? read_.clock : direction_;
    return wired && settings_.latch == LatchedByte::None;
}

void ParallelBus::read(Dc dc, std::span<Word> words)
{
    drivingData_ = false;
    hasRead_ = true;
    port().settle();
    port().releaseData();
    select(dc, direction_);
    port().set(0, false, read_.idle);

    const PinGroup &data = port().pins().data;
    for (Word &word : words) {
        port().set(read_.clock, command_.activeHigh, read_.active);
        word = data.gather(port().read(data.all()));
        port().set(read_.clock, !command_.activeHigh, read_.idle);
    }
}

void ParallelBus::select(Dc dc, Pins raised)
{
    const Pins dcPin = port().pins()[Signal::Dc];
    const Pins levels =
        (port().levels() & ~(select_ | dcPin)) | (dc == Dc::Data ? dcPin : 0) | raised;
    if (levels != port().levels()) {
        const Step step{levels, addressSetup_};
        port().play({&step, 1});
    }
}

/// Assumes nothing of how the last read ended: the chip must have let go before we drive.
Port &ParallelBus::lendDataLines()
{
    if (drivingData_)
        return port();
    port().set(read_.clock, !command_.activeHigh, read_.idle);
    port().set(direction_, false, addressSetup_);
    port().settle();
    port().driveData();
    drivingData_ = true;
    return port();
}

void ParallelBus::writeLatched(std::span<const Word> words, const WriteCycle &cycle)
{
    const PinGroup &data = port().pins().data;
    const Pins latch = port().pins()[Signal::Latch];
    const Pins others = port().levels() & ~data.all();
    const int latchedShift = settings_.latch == LatchedByte::High ? 8 : 0;

    for (const Word word : words) {
        const Word waiting = word >> latchedShift & 0xff;
        const Pins first = others | data.spread16(waiting);
        const Pins second = others | data.spread16(word >> (8 - latchedShift) & 0xff);
        const Step steps[] = {
            {first | latch, cycle.latchOpen},
            {first, latchHold_},
            {second ^ cycle.clock, std::max(cycle.active, cycle.setup)},
            {second, cycle.idle},
        };
        const bool holdsIt = std::exchange(latched_, std::nullopt) == waiting;
        port().play(std::span(steps).subspan(holdsIt ? 2 : 0));
        latched_ = waiting;
    }
}

} // namespace ssd
