#pragma once

#include <map>

#include <ssd/settings.h>

#include "port/gpio_chip.h"

namespace ssd
{

/// The wires of a module by line number, and how each control line rests.
struct LineNumbers {
    struct Control {
        Signal signal;
        int line;
        LineMode rest;
    };

    std::vector<int> data;
    std::vector<int> address;
    std::vector<Control> control;

    std::vector<int> lines() const;
};

using RestingMode = std::function<LineMode(Signal)>;

/// Looks the pins up on the chip, and throws unless each exists, is free and is used once.
LineNumbers findWires(const GpioChip &chip, const PinSettings &pins, const RestingMode &rest);

/// Our lines, held through the kernel so that nobody else can have them. Control lines start at
/// rest and data lines as inputs; the data lines are inputs again before any line is released.
class ClaimedLines final
{
public:
    ClaimedLines() = default;
    ClaimedLines(GpioChip &chip, const LineNumbers &wires);
    ClaimedLines(ClaimedLines &&) = default;
    ~ClaimedLines();

    /// A pin's bit is its line number, unless a line's number is too large for that.
    const PinMap &pins() const { return pins_; }
    Pins restingLevels() const { return resting_; }

    void write(Pins levels, Pins changed);
    Pins read(Pins wanted);
    void releaseData();
    void driveData(Pins levels);

private:
    struct ControlLine {
        Pins pin;
        std::unique_ptr<LineRequest> request;
    };

    PinMap pins_;
    Pins resting_ = 0;
    std::vector<ControlLine> control_; // one request each: setting a line then sets no other
    std::unique_ptr<LineRequest> address_;
    std::unique_ptr<LineRequest> data_;
};

} // namespace ssd
