#pragma once

#include <array>
#include <memory>
#include <string>

#include <ssd/types.h>

#include "touch/finger.h"

struct libevdev_uinput;

namespace ssdfb
{

/// The input device that programs see. It lifts its fingers before it goes.
class UinputTouchscreen final
{
public:
    /// Its axes are pixels of `size`. Throws ssd::Error, naming the cure.
    UinputTouchscreen(const std::string &panelName, ssd::Size size);
    ~UinputTouchscreen() { report({}); }

    void report(const Fingers &fingers);

private:
    void liftAllBut(const Fingers &fingers);
    void write(unsigned type, unsigned code, int value);

    ssd::Size size_;
    std::unique_ptr<libevdev_uinput, void (*)(libevdev_uinput *)> device_;
    std::array<std::optional<int>, 16> slots_; ///< the id of each one's finger
    int trackingId_ = 0;
};

} // namespace ssdfb
