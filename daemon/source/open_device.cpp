#include "source/open_device.h"

#include <fcntl.h>

namespace ssdfb
{

ssd::UniqueFd openDisplayDevice(const std::string &path, std::string_view ifMissing)
{
    ssd::UniqueFd device(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    if (device)
        return device;

    const int code = errno;
    std::string_view cure;
    if (code == ENOENT || code == ENODEV || code == ENXIO)
        cure = ifMissing;
    else if (code == EACCES)
        cure = "add ssdfbd's user to the video group";
    else if (code == EPERM)
        cure = "let the service use it, with DeviceAllow= in its unit";
    throw ssd::SystemError("cannot open it", std::string(cure), code);
}

} // namespace ssdfb
