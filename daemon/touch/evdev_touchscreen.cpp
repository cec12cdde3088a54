#include "touch/evdev_touchscreen.h"

#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <map>

#include <fmt/format.h>
#include <libevdev/libevdev.h>

#include "base/text.h"
#include "config/text.h"

namespace ssdfb
{
namespace
{

/// From node to name, less our own.
std::map<std::string, std::string> inputDevices()
{
    std::map<std::string, std::string> devices;
    std::error_code noDevices;
    for (const auto &entry : std::filesystem::directory_iterator("/sys/class/input", noDevices)) {
        const std::string node = entry.path().filename();
        std::string name;
        std::getline(std::ifstream(entry.path() / "device/name"), name);
        if (node.starts_with("event") && !name.starts_with("ssdfb "))
            devices["/dev/input/" + node] = name;
    }
    return devices;
}

} // namespace

EvdevTouchscreen::EvdevTouchscreen(const std::string &namePart) : device_(nullptr, libevdev_free)
{
    for (const auto &[path, name] : inputDevices())
        if (config::lower(name).find(config::lower(namePart)) != std::string::npos && open(path))
            return;
    throw ssd::Error(fmt::format("no touch device has {} in its name; check its overlay, and the "
                                 "names in /proc/bus/input/devices",
                                 ssd::inQuotes(namePart)));
}

/// Returns false if it is no touch screen.
bool EvdevTouchscreen::open(const std::string &path)
{
    file_ = ssd::UniqueFd(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    libevdev *device = nullptr;
    if (const int result = file_ ? libevdev_new_from_fd(file_.get(), &device) : -errno; result < 0)
        throw ssd::SystemError(
            "cannot open " + path,
            result == -EACCES ? "run as root or as a member of the input group" : "", -result);
    device_.reset(device);

    const auto hasAxes = [&](unsigned x, unsigned y) {
        return libevdev_get_abs_maximum(device, x) > libevdev_get_abs_minimum(device, x) &&
               libevdev_get_abs_maximum(device, y) > libevdev_get_abs_minimum(device, y);
    };
    if (libevdev_get_num_slots(device) > 0
            ? !hasAxes(ABS_MT_POSITION_X, ABS_MT_POSITION_Y)
            : !hasAxes(ABS_X, ABS_Y) || !libevdev_has_event_code(device, EV_KEY, BTN_TOUCH))
        return false;
    if (const int result = libevdev_grab(device, LIBEVDEV_GRAB); result < 0)
        throw ssd::SystemError("cannot grab " + path, "stop the program that has it", -result);
    return true;
}

void EvdevTouchscreen::read(const std::function<void(const Fingers &)> &handler)
{
    // After the kernel has dropped events, libevdev makes up those that lead to the present state.
    for (bool syncing = false;;) {
        input_event event{};
        const int result = libevdev_next_event(
            device_.get(), syncing ? LIBEVDEV_READ_FLAG_SYNC : LIBEVDEV_READ_FLAG_NORMAL, &event);
        if (result == -EAGAIN && !syncing)
            return;
        if (result < 0 && result != -EAGAIN)
            throw ssd::SystemError("its input device has gone", {}, -result);
        syncing = result == LIBEVDEV_READ_STATUS_SYNC;
        if (result >= 0 && libevdev_event_is_code(&event, EV_SYN, SYN_REPORT))
            handler(fingers());
    }
}

Fingers EvdevTouchscreen::fingers() const
{
    const libevdev *device = device_.get();
    const int slots = libevdev_get_num_slots(device);
    Fingers down;
    for (int slot = 0; slot < slots; ++slot) {
        const auto along = [&](unsigned axis) {
            return fractionOf(axis, libevdev_get_slot_value(device, slot, axis));
        };
        if (const int id = libevdev_get_slot_value(device, slot, ABS_MT_TRACKING_ID); id >= 0)
            down.push_back({id, {along(ABS_MT_POSITION_X), along(ABS_MT_POSITION_Y)}});
    }

    const auto along = [&](unsigned axis) {
        return fractionOf(axis, libevdev_get_event_value(device, EV_ABS, axis));
    };
    if (slots <= 0 && libevdev_get_event_value(device, EV_KEY, BTN_TOUCH))
        down.push_back({0, {along(ABS_X), along(ABS_Y)}});
    return down;
}

double EvdevTouchscreen::fractionOf(unsigned axis, int value) const
{
    const double least = libevdev_get_abs_minimum(device_.get(), axis);
    return (value - least + 0.5) / (libevdev_get_abs_maximum(device_.get(), axis) - least + 1);
}

} // namespace ssdfb
