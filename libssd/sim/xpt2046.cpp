#include "sim/xpt2046.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace ssd::sim
{
namespace
{

// The control byte (Table 6).
constexpr int xptStart = 0x80;
constexpr int xptEightBits = 0x08;
constexpr int xptSingleEnded = 0x04;
constexpr int xptStayPowered = 0x01; // PD0

enum class XptChannel { Y = 1, Z1 = 3, Z2 = 4, X = 5 };

constexpr XptChannel xptChannelOf(int control)
{
    return static_cast<XptChannel>(control >> 4 & 7);
}

constexpr bool measuresPlate(int control)
{
    using enum XptChannel;
    const XptChannel channel = xptChannelOf(control);
    return channel == X || channel == Y || channel == Z1 || channel == Z2;
}

} // namespace

Xpt2046::Xpt2046(const Wiring &wiring, SimContext &context)
    : context_(context), cs_(lineOf(wiring, Signal::TouchCs)),
      clock_(lineOf(wiring, Signal::TouchClk)), din_(lineOf(wiring, Signal::TouchDin)),
      dout_(lineOf(wiring, Signal::TouchDout)),
      penIrq_(lineOf(wiring, Signal::TouchIrq)), host_{cs_, 0}
{
}

void Xpt2046::press(const TouchPlate::Stroke &stroke)
{
    plate_.press(stroke, context_.now);
    if (onPenIrq)
        onPenIrq();
}

void Xpt2046::follow(LineState host)
{
    const Lines changed = host.levels ^ host_.levels;
    const bool wasLow = penIrqLow();
    if (changed & cs_)
        select(!(host.levels & cs_));
    if (host.levels & cs_) {
        if (changed & clock_)
            require("touch-select", context_.now, 10ns, "the hold of DCLK after CS#");
        return;
    }

    if (changed & din_) {
        require("touch-data", rose_, 50ns, "the hold of DIN");
        dinChanged_ = context_.now;
    }
    if (changed & clock_ & host.levels)
        clockRises(host);
    else if (changed & clock_)
        clockFalls();

    host_ = host;
    if (onPenIrq && !wasLow && penIrqLow())
        onPenIrq();
}

/// CS# high abandons the conversion ("Power Dissipation").
void Xpt2046::select(bool selected)
{
    incoming_ = 0;
    outgoing_ = 0;
    clocksLeft_ = 0;
    lastChannel_ = -1;
    if (selected)
        selected_ = dinChanged_ = context_.now;
}

void Xpt2046::clockRises(LineState host)
{
    require("touch-select", selected_, 100ns, "the set-up of CS#");
    require("touch-clock", fell_, 200ns, "the low phase of DCLK");
    require("touch-data", dinChanged_, 100ns, "the set-up of DIN");
    if (din_ & ~host.driven)
        context_.rules.report("touch-data", [] { return "DIN floated at an edge of DCLK"; });
    rose_ = context_.now;

    // A start bit counts from the 15th clock after the last one, or the 11th with 8 bits (Table 7).
    constexpr int mostOverlap = 5;
    if (clocksLeft_ <= mostOverlap && incoming_ < xptStart)
        incoming_ = incoming_ << 1 | ((host.levels & din_) != 0);
}

void Xpt2046::clockFalls()
{
    require("touch-clock", rose_, 200ns, "the high phase of DCLK");
    fell_ = context_.now;
    outgoing_ <<= 1;
    if (clocksLeft_ > 0 && --clocksLeft_ == 0 && context_.now - converting_ > 1600us)
        context_.rules.report("touch-droop", [] {
            return "a conversion took more than 1.6 ms (XPT2046, 16 Clocks-per-Conversion)";
        });

    // It acquires during the last three clocks of the control byte (Figure 12).
    if (std::bit_width(static_cast<unsigned>(incoming_)) == 5)
        acquiring_ = context_.now;
    if (incoming_ >= xptStart)
        beginConversion();
}

/// DOUT stays low for the busy clock. Each falling edge after that brings one bit, and then zeros.
void Xpt2046::beginConversion()
{
    require("touch-acquire", acquiring_, 1500ns, "the acquisition");
    control_ = std::exchange(incoming_, 0);
    converting_ = context_.now;
    const bool eightBits = control_ & xptEightBits;
    const int result = convert() & (eightBits ? 0xff0 : 0xfff);
    outgoing_ = result;
    clocksLeft_ = eightBits ? 8 : 12;
    if (onConversion)
        onConversion(control_, result);
}

int Xpt2046::convert()
{
    const TouchPlate::Voltages plate = plate_.measure(context_.now);
    const XptChannel channel = xptChannelOf(control_);
    double input = 0; // as the battery, auxiliary and temperature inputs all are here
    if (channel == XptChannel::X || channel == XptChannel::Y)
        input = channel == XptChannel::X ? plate.x : plate.y;
    else if (measuresPlate(control_) && measuresPressure_)
        input = channel == XptChannel::Z1 ? plate.z1 : plate.z2;
    if (measuresPlate(control_) && control_ & xptSingleEnded)
        context_.rules.report("touch-reference", [] {
            return "a single-ended measurement of the plate needs an external reference "
                   "(XPT2046, Control Byte)";
        });

    // The plate needs one conversion to settle, and its drivers must stay on meanwhile.
    const bool settled = lastChannel_ == static_cast<int>(channel);
    held_ = settled ? input : std::lerp(input, held_, 0.1);
    lastChannel_ = control_ & xptStayPowered ? static_cast<int>(channel) : -1;
    return std::clamp(static_cast<int>((held_ + plate_.noise()) * 4096), 0, 4095);
}

/// See "PENIRQ Output". Its level while PD0 disables it is not given there.
bool Xpt2046::penIrqLow() const
{
    if (const int bits = std::bit_width(static_cast<unsigned>(incoming_)); bits > 5)
        return measuresPlate(incoming_ << (8 - bits)); // it is acquiring
    if (clocksLeft_ > 0)
        return measuresPlate(control_);
    return !(control_ & xptStayPowered) && plate_.touched(context_.now);
}

LineState Xpt2046::answer(Lines sampled)
{
    const Lines penIrq = penIrqLow() ? 0 : penIrq_;
    if (host_.levels & cs_)
        return {penIrq, penIrq_};
    if (sampled & dout_)
        require("touch-read", std::max(fell_, selected_), 200ns, "the wait for DOUT");
    return {penIrq | (outgoing_ >> 12 & 1 ? dout_ : 0), penIrq_ | dout_};
}

void Xpt2046::require(std::string_view rule, Picoseconds then, Picoseconds time,
                      std::string_view what)
{
    context_.require(rule, then, {time, what, "XPT2046 Table 9"});
}

} // namespace ssd::sim
