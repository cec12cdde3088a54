#pragma once

#include "bus/bus.h"

namespace ssd
{

/// The wires to a touch controller: SPI mode 0, by spidev or bit-banged, and PENIRQ#.
///
/// Its own lines are claimed apart from the panel's, so that a busy one does not cost the picture.
class TouchBus final
{
public:
    /// `panel` lends the data lines that are shared.
    TouchBus(const Settings &resolved, Platform &platform, Bus &panel);

    /// Sends the bytes under one CS#. Each zero byte is replaced by what came back meanwhile.
    void transfer(std::span<std::uint8_t> bytes);
    /// Whether something overcomes the pull-up of DOUT between transfers. False on spidev.
    bool doutRestsLow() { return dout_ && !dout_->get(); }

    bool hasPenIrq() const { return penIrq_ != nullptr; }
    bool penIrqLow() { return penIrq_ && !penIrq_->get(); }
    /// Becomes readable when PENIRQ# falls.
    int eventFd() const { return penIrq_ ? penIrq_->eventFd() : -1; }
    /// Returns whether there were any.
    bool discardEdges() const;

private:
    /// A line of our own, or else one of the panel's data lines.
    struct Output {
        std::unique_ptr<LineRequest> own;
        Pins shared = 0;
        bool high = false;
    };

    void claimLines(const PinSettings &pins, GpioChip &chip);
    void bitBang(std::span<std::uint8_t> bytes);
    void set(Output &line, bool high, std::chrono::nanoseconds hold = {});

    Clock &time_;
    Bus &panel_;
    Port &port_;
    Frequency speed_;
    std::unique_ptr<Spi> spi_;
    Output select_;
    Output clock_;
    Output din_;
    std::unique_ptr<LineRequest> dout_;
    std::unique_ptr<LineRequest> penIrq_;
};

} // namespace ssd
