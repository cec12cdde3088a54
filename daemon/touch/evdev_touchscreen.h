#pragma once

#include <functional>
#include <memory>

#include "base/system.h"
#include "touch/finger.h"

struct libevdev;

namespace ssdfb
{

/// A touch screen that the kernel drives. It is grabbed, so that programs get no raw touches.
class EvdevTouchscreen final
{
public:
    /// Opens the first touch screen that has `namePart` in its name, in any case. Throws
    /// ssd::Error.
    explicit EvdevTouchscreen(const std::string &namePart);

    int fd() const { return file_.get(); }
    /// Calls `handler` for each report that waits. Throws ssd::Error once the device has gone.
    void read(const std::function<void(const Fingers &)> &handler);

private:
    bool open(const std::string &path);
    Fingers fingers() const;
    double fractionOf(unsigned axis, int value) const;

    ssd::UniqueFd file_;
    std::unique_ptr<libevdev, void (*)(libevdev *)> device_;
};

} // namespace ssdfb
