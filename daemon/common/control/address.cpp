#include "control/address.h"

#include <cstdlib>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace ssdfb::control
{
namespace
{

/// `join` is bind(2) or connect(2).
ssd::UniqueFd socketAt(const std::string &path, int (*join)(int, const sockaddr *, socklen_t),
                       const std::string &failure)
{
    sockaddr_un address{.sun_family = AF_UNIX};
    if (path.copy(address.sun_path, sizeof address.sun_path - 1) < path.size())
        throw ssd::SystemError(failure, "use a shorter name or SSDFB_RUNTIME_DIR", ENAMETOOLONG);

    ssd::UniqueFd fd(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    if (!fd || join(fd.get(), reinterpret_cast<const sockaddr *>(&address), sizeof address) != 0)
        throw ssd::SystemError(failure);
    return fd;
}

} // namespace

std::vector<std::string> runtimeRoots()
{
    if (const char *chosen = std::getenv("SSDFB_RUNTIME_DIR"); chosen && *chosen)
        return {chosen};
    if (const char *own = std::getenv("XDG_RUNTIME_DIR"); own && *own && geteuid() != 0)
        return {"/run/ssdfb", std::string(own) + "/ssdfb"};
    return {"/run/ssdfb"};
}

std::string panelFolder(const std::string &root, const std::string &panelName)
{
    return root + '/' + panelName;
}

std::string socketPath(const std::string &root, const std::string &panelName)
{
    return panelFolder(root, panelName) + "/control.sock";
}

ssd::UniqueFd connectTo(const std::string &path)
{
    return socketAt(path, connect, "cannot connect to " + path);
}

ssd::UniqueFd bindTo(const std::string &path)
{
    return socketAt(path, bind, "cannot make " + path);
}

} // namespace ssdfb::control
