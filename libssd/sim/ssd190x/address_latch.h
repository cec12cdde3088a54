#pragma once

#include <cstdint>

#include "sim/context.h"

namespace ssd::sim::ssd190x
{

/// An 8-bit transparent latch of the '573 kind, between data lines and address pins.
class AddressLatch
{
public:
    explicit AddressLatch(SimContext &context) : context_(context) {}

    void change(bool open, std::uint8_t input);

    bool open() const { return open_; }
    std::uint8_t output() const { return output_; }
    /// Reports an output that has not settled yet.
    void cycleStarts();

private:
    SimContext &context_;
    bool open_ = false;
    std::uint8_t input_ = 0;
    std::uint8_t output_ = 0;
    Picoseconds opened_ = longAgo;
    Picoseconds closed_ = longAgo;
    Picoseconds inputChanged_ = longAgo;
    Picoseconds outputChanged_ = longAgo;
};

} // namespace ssd::sim::ssd190x
