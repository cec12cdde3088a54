#include "touch/touch_bus.h"

#include <poll.h>
#include <unistd.h>

#include "touch/touch_settings.h"

namespace ssd
{
namespace
{

/// With a pull-up, a wire that has come off reads as no answer and no touch.
LineMode touchLineMode(Signal signal)
{
    return signal == Signal::TouchCs     ? LineMode::OutputHigh
           : signal == Signal::TouchDout ? LineMode::InputPullUp
           : signal == Signal::TouchIrq  ? LineMode::FallingEdges
                                         : LineMode::OutputLow;
}

} // namespace

TouchBus::TouchBus(const Settings &resolved, Platform &platform, Bus &panel)
    : time_(platform), panel_(panel), port_(panel.lendDataLines()), speed_(*resolved.touch.speed)
{
    if (resolved.touch.device)
        spi_ = platform.openTouchSpi(*resolved.touch.device);
    if (!spi_ || resolved.pins.control.contains(Signal::TouchIrq))
        claimLines(resolved.pins, *platform.openGpio(resolved.pins));
}

void TouchBus::claimLines(const PinSettings &pins, GpioChip &chip)
{
    const auto outputOf = [this](Signal signal) -> Output & {
        return signal == Signal::TouchCs ? select_ : signal == Signal::TouchClk ? clock_ : din_;
    };

    PinSettings own;
    for (const auto &[signal, line] : pins.control) {
        if (sharesDataLine(pins, signal)) {
            const auto bit = std::ranges::find(pins.data, line) - pins.data.begin();
            outputOf(signal).shared = port_.pins().data.spread(Word{1} << bit);
        } else if (isTouch(signal)) {
            own.control[signal] = line;
        }
    }
    for (const auto &[signal, line, mode] : findWires(chip, own, touchLineMode).control) {
        auto &request = signal == Signal::TouchDout  ? dout_
                        : signal == Signal::TouchIrq ? penIrq_
                                                     : outputOf(signal).own;
        request = chip.request({&line, 1}, mode);
    }
    select_.high = true;
}

void TouchBus::transfer(std::span<std::uint8_t> bytes)
{
    if (spi_)
        return spi_->exchange(bytes, speed_);
    if (clock_.shared || din_.shared)
        panel_.lendDataLines();
    bitBang(bytes);
}

void TouchBus::bitBang(std::span<std::uint8_t> bytes)
{
    const auto half = std::chrono::ceil<std::chrono::nanoseconds>(periods(1, speed_) / 2);
    set(clock_, false, half);
    port_.settle();
    set(select_, false);
    for (std::uint8_t &byte : bytes) {
        Word received = 0;
        for (int bit = 7; bit >= 0; --bit) {
            set(clock_, false);
            set(din_, byte >> bit & 1);
            set(clock_, false, half);
            if (byte == 0)
                received |= dout_->get() << bit;
            set(clock_, true, half);
        }
        byte |= static_cast<std::uint8_t>(received);
    }
    set(clock_, false, half);
    port_.settle();
    set(select_, true, half);
}

void TouchBus::set(Output &line, bool high, std::chrono::nanoseconds hold)
{
    if (line.shared)
        return port_.set(line.shared, high, hold > 0ns ? port_.ticks(hold) : 0);
    if (high != line.high)
        line.own->set(high);
    line.high = high;
    if (hold > 0ns)
        time_.sleep(hold);
}

bool TouchBus::discardEdges() const
{
    pollfd edges{.fd = eventFd(), .events = POLLIN};
    std::array<std::byte, 1024> events{};
    bool any = false;
    while (::poll(&edges, 1, 0) > 0 && ::read(edges.fd, events.data(), events.size()) > 0)
        any = true;
    return any;
}

} // namespace ssd
