#include "touch/uinput_touchscreen.h"

#include <algorithm>

#include <libevdev/libevdev-uinput.h>

#include "base/system.h"
#include "touch/geometry.h"

namespace ssdfb
{
namespace
{

constexpr int lastTrackingId = 0xffff;

} // namespace

UinputTouchscreen::UinputTouchscreen(const std::string &panelName, ssd::Size size)
    : size_(size), device_(nullptr, libevdev_uinput_destroy)
{
    const std::unique_ptr<libevdev, void (*)(libevdev *)> kind(libevdev_new(), libevdev_free);
    libevdev_set_name(kind.get(), ("ssdfb " + panelName + " touchscreen").c_str());
    libevdev_set_id_bustype(kind.get(), BUS_VIRTUAL);
    libevdev_enable_property(kind.get(), INPUT_PROP_DIRECT);
    libevdev_enable_event_code(kind.get(), EV_KEY, BTN_TOUCH, nullptr);

    // tslib reads the plain axes, and SDL sees a drag only in the slots.
    for (const auto &[axis, values] : {std::pair{ABS_X, size.width},
                                       {ABS_Y, size.height},
                                       {ABS_MT_SLOT, static_cast<int>(slots_.size())},
                                       {ABS_MT_POSITION_X, size.width},
                                       {ABS_MT_POSITION_Y, size.height},
                                       {ABS_MT_TRACKING_ID, lastTrackingId + 1}}) {
        const input_absinfo range{.maximum = values - 1};
        libevdev_enable_event_code(kind.get(), EV_ABS, axis, &range);
    }

    libevdev_uinput *device = nullptr;
    const int result =
        libevdev_uinput_create_from_device(kind.get(), LIBEVDEV_UINPUT_OPEN_MANAGED, &device);
    if (result < 0)
        throw ssd::SystemError("cannot use /dev/uinput",
                               result == -EACCES ? "run as root or as a member of the input group"
                                                 : "run modprobe uinput, and reload ssdfbd",
                               -result);
    device_.reset(device);
}

void UinputTouchscreen::report(const Fingers &fingers)
{
    liftAllBut(fingers);
    for (const Finger &finger : fingers) {
        auto *slot = std::ranges::find(slots_, std::optional(finger.id));
        if (slot == slots_.end())
            slot = std::ranges::find(slots_, std::optional<int>());
        if (slot == slots_.end())
            continue;

        write(EV_ABS, ABS_MT_SLOT, static_cast<int>(slot - slots_.begin()));
        if (!std::exchange(*slot, finger.id))
            write(EV_ABS, ABS_MT_TRACKING_ID, trackingId_ = (trackingId_ + 1) & lastTrackingId);
        const Pixel pixel = pixelAt(finger.at, size_);
        write(EV_ABS, ABS_MT_POSITION_X, pixel.x);
        write(EV_ABS, ABS_MT_POSITION_Y, pixel.y);
        if (&finger == &fingers.front()) {
            write(EV_ABS, ABS_X, pixel.x);
            write(EV_ABS, ABS_Y, pixel.y);
            write(EV_KEY, BTN_TOUCH, 1);
        }
    }
    write(EV_SYN, SYN_REPORT, 0);
}

/// In a report of its own, so that a new finger may take the slot.
void UinputTouchscreen::liftAllBut(const Fingers &fingers)
{
    for (int index = 0; std::optional<int> & slot : slots_) {
        if (slot && std::ranges::count(fingers, *slot, &Finger::id) == 0) {
            write(EV_ABS, ABS_MT_SLOT, index);
            write(EV_ABS, ABS_MT_TRACKING_ID, -1);
            slot.reset();
        }
        ++index;
    }
    if (std::ranges::none_of(slots_, &std::optional<int>::has_value))
        write(EV_KEY, BTN_TOUCH, 0);
    write(EV_SYN, SYN_REPORT, 0);
}

/// The kernel drops an event that changes nothing, and an empty report. It refuses none.
void UinputTouchscreen::write(unsigned type, unsigned code, int value)
{
    libevdev_uinput_write_event(device_.get(), type, code, value);
}

} // namespace ssdfb
