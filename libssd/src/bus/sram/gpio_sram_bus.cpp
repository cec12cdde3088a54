#include "bus/sram/gpio_sram_bus.h"

#include <algorithm>
#include <utility>

#include "port/port_types.h"

namespace ssd
{
namespace
{

// A 74HC573 at 3 V. Its outputs follow within the three together.
constexpr Picoseconds addressLatchOpen = 60ns;
constexpr Picoseconds addressLatchHold = 15ns;
constexpr Picoseconds addressLatchSettles = 30ns;

/// For address and data to cross a jumper wire.
constexpr Picoseconds wireSettles = 10ns;
/// Hundreds of times the longest cycle at the slowest clock.
constexpr auto waitTimeOut = 20ms;
constexpr std::size_t mostStepsInAWord = 7;

} // namespace

GpioSramBus::GpioSramBus(const Settings &settings, Platform &platform)
    : SramBus(settings, platform), settings_(settings), pins_(port().pins()),
      movesPinsTogether_(dynamic_cast<const RegisterPort *>(&port()))
{
}

BusLines GpioSramBus::linesFor(const BusSettings &bus)
{
    using enum Signal;
    if (bus.device)
        return {{}, {Reset, Backlight}, false};
    return {{We0, Mr, We1},
            {Reset, Rd, Cs, Wait, LatchLow, LatchHigh, Backlight},
            true,
            {LatchLow, LatchHigh},
            Rd};
}

auto GpioSramBus::phasesFor(const Settings &settings, const SramTiming &timing, Picoseconds cycle)
    -> Phases<Picoseconds>
{
    const auto wired = [&](Signal signal) { return settings.pins.control.contains(signal); };
    const Picoseconds quarter = cycle / 4;
    return {.latchOpen = std::max(addressLatchOpen, 2 * quarter),
            .latchHold = std::max(addressLatchHold, quarter),
            .setup = std::max(wired(Signal::LatchLow) ? addressLatchSettles : wireSettles, quarter),
            .strobe = std::max(wired(Signal::Wait) ? timing.untilWait : timing.strobe, 2 * quarter),
            .pause = std::max(timing.pause, quarter)};
}

Picoseconds GpioSramBus::wordTimeFor(const Settings &settings, const SramTiming &timing,
                                     const HostTraits &host)
{
    const auto [latchOpen, latchHold, setup, strobe, pause] =
        phasesFor(settings, timing, settings.bus.writeCycle.value_or(0ns));
    const bool generic = host.port == PortType::Gpiod;
    const auto time = [&](Picoseconds least) {
        return generic ? least : storesFor(least, host) * host.store;
    };
    const Picoseconds forData = generic ? 0ns : gpioBlockOf(host.port)->storesForData * host.store;
    const Picoseconds latching = settings.pins.control.contains(Signal::LatchLow)
                                     ? forData + time(latchOpen) + time(latchHold)
                                     : 0ns;
    Picoseconds cycle = time(std::max(strobe, timing.strobe)) + time(pause);
    if (!generic && settings.pins.control.contains(Signal::Wait)) {
        // WAIT# is read until it has risen, and the read that sees so takes its time too.
        const Picoseconds busy = std::max(timing.strobe - time(strobe), Picoseconds{});
        const auto reads = (busy + host.load - Picoseconds(1)) / host.load + 1;
        cycle = time(strobe) + reads * host.load + time(pause);
    }
    return latching + forData + time(setup) + (generic ? 2 : 1) * cycle;
}

void GpioSramBus::setTiming(const SramTiming &timing)
{
    timing_ = timing;
    latched_.reset();
    retime();
}

void GpioSramBus::retime()
{
    const auto phasesAt = [&](Picoseconds cycle) -> Phases<Ticks> {
        const auto [latchOpen, latchHold, setup, strobe, pause] =
            phasesFor(settings_, timing_, cycle);
        const auto ticks = [&](Picoseconds time) { return port().ticks(time); };
        return {ticks(latchOpen), ticks(latchHold), ticks(setup), ticks(strobe), ticks(pause)};
    };
    read_ = phasesAt(pace().reads);
    if (settings_.bus.pacing) {
        ramWrite_ = phasesAt(pace().pixels);
        registerWrite_ = phasesAt(pace().commands);
    }
    // The last cycle may have ended at a quicker pace, and its latches may not have followed.
    latched_.reset();
    port().set(0, false, registerWrite_.pause);
}

Picoseconds GpioSramBus::wordTime() const
{
    const auto [latchOpen, latchHold, setup, strobe, pause] = ramWrite_;
    return ((has(Signal::LatchLow) ? latchOpen + latchHold : 0) + setup + strobe + pause) *
           port().tickTime();
}

Picoseconds GpioSramBus::writeCycle() const
{
    return std::max(pace().pixels, quickestPace);
}

void GpioSramBus::write(Space space, int address, std::span<const std::uint16_t> words)
{
    const Pins levels = begin(space);
    lendDataLines();
    for (const std::uint16_t word : words) {
        if (stepCount_ + mostStepsInAWord > steps_.size()) {
            play();
            runCallbackIfDue();
        }
        putWord(levels, address, word, pins_[Signal::We0] | pins_[Signal::We1]);
        address += 2;
    }
    play();
    interrupted_ = false;
    runCallbackIfDue();
}

void GpioSramBus::writeByte(Space space, int address, std::uint8_t value)
{
    const Pins levels = begin(space);
    lendDataLines();
    putWord(levels, address, static_cast<std::uint16_t>(value << 8 | value),
            pins_[address % 2 ? Signal::We1 : Signal::We0]);
    play();
    interrupted_ = false;
}

std::uint16_t GpioSramBus::read(Space space, int address)
{
    Pins levels = begin(space);
    write_ = read_; // for the latches
    if (has(Signal::LatchLow) && latched_ != (address / 2 & 0xffff))
        lendDataLines();
    levels = putAddress(levels | (port().levels() & pins_.data.all()), address);
    add(levels, read_.setup);
    play();
    if (std::exchange(drivingData_, false)) {
        port().settle();
        port().releaseData();
    }

    const Pins rd = pins_[Signal::Rd];
    port().set(rd, false, read_.strobe);
    if (has(Signal::Wait)) {
        awaitChip(rd);
        port().set(0, false, read_.setup);
    }
    const Word word = pins_.data.gather(port().read(pins_.data.all()));
    port().set(rd, true, read_.pause);
    interrupted_ = false;
    return static_cast<std::uint16_t>(word);
}

void GpioSramBus::flush()
{
    port().set(pins_[Signal::Cs], true);
}

/// Returns the levels that select the space, with the data and address lines low.
Pins GpioSramBus::begin(Space space)
{
    using enum Signal;
    if (std::exchange(interrupted_, true)) {
        stepCount_ = 0;
        latched_.reset();
        port().set(pins_[We0] | pins_[We1] | pins_[Rd], true, read_.pause);
        port().set(pins_[LatchLow] | pins_[LatchHigh], false, read_.latchHold);
    }
    write_ = space == Space::Ram ? ramWrite_ : registerWrite_;
    const Pins low = pins_.data.all() | pins_.address.all() | pins_[Cs] | pins_[Mr];
    return (port().levels() & ~low) | (space == Space::Ram ? pins_[Mr] : 0);
}

/// Returns the levels with the address's own lines set, and with what the latches were given.
Pins GpioSramBus::putAddress(Pins levels, int address)
{
    const auto word = static_cast<Word>(address / 2);
    if (!pins_[Signal::LatchLow])
        return levels | pins_.address.spread(word);

    levels |= pins_.address.spread16(word >> latchedLines);
    const Word wanted = word & 0xffff;
    const Word changed = latched_ ? *latched_ ^ wanted : 0xffff;
    if (!changed)
        return levels;

    levels = (levels & ~pins_.data.all()) | pins_.data.spread16(wanted);
    const Pins open = (changed & 0xff ? pins_[Signal::LatchLow] : 0) |
                      (changed >> 8 ? pins_[Signal::LatchHigh] : 0);
    add(levels | open, write_.latchOpen);
    add(levels, write_.latchHold);
    latched_ = wanted;
    return levels;
}

void GpioSramBus::putWord(Pins levels, int address, std::uint16_t word, Pins lanes)
{
    // The chip samples the data early in the strobe, so the data must not share its step.
    levels = (putAddress(levels, address) & ~pins_.data.all()) | pins_.data.spread16(word);
    add(levels, write_.setup);
    if (movesPinsTogether_) {
        pulse(levels, lanes);
        return;
    }
    // WE0# and WE1# would fall clocks apart, so each byte gets a cycle of its own.
    for (const Signal lane : {Signal::We0, Signal::We1})
        if (lanes & pins_[lane])
            pulse(levels, pins_[lane]);
}

void GpioSramBus::pulse(Pins levels, Pins strobes)
{
    add(levels & ~strobes, write_.strobe);
    if (pins_[Signal::Wait]) {
        play();
        awaitChip(strobes);
    }
    add(levels, write_.pause);
    count(1);
}

void GpioSramBus::awaitChip(Pins strobes)
{
    const auto ready = [&] { return port().read(pins_[Signal::Wait]) != 0; };
    for (int polls = 0; polls < 32; ++polls) // the clock costs more than a poll
        if (ready())
            return;

    const auto deadline = now() + waitTimeOut;
    for (bool late = false; !late;) {
        late = now() > deadline;
        if (ready())
            return;
    }
    port().set(strobes, true, read_.pause);
    flush();
    throw Error("WAIT# stays low; check the chip's power and clock, that CF5 is low, and that "
                "WAIT# has a pull-up, or remove wait from [pins]");
}

Port &GpioSramBus::lendDataLines()
{
    if (drivingData_)
        return port();
    port().settle();
    port().driveData();
    drivingData_ = true;
    return port();
}

void GpioSramBus::play()
{
    port().play({steps_.data(), std::exchange(stepCount_, 0)});
}

} // namespace ssd
