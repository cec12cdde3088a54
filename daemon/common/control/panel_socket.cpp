#include "control/panel_socket.h"

#include <cstdlib>
#include <filesystem>
#include <grp.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <fmt/core.h>

namespace ssdfb
{
namespace
{

/// `join` is bind(2) or connect(2).
ssd::UniqueFd socketAt(const std::string &path, int type,
                       int (*join)(int, const sockaddr *, socklen_t), const std::string &failure)
{
    sockaddr_un address{.sun_family = AF_UNIX};
    if (path.copy(address.sun_path, sizeof address.sun_path - 1) < path.size())
        throw ssd::SystemError(failure, "use a shorter name or SSDFB_RUNTIME_DIR", ENAMETOOLONG);

    ssd::UniqueFd fd(socket(AF_UNIX, type | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    if (!fd || join(fd.get(), reinterpret_cast<const sockaddr *>(&address), sizeof address) != 0)
        throw ssd::SystemError(failure,
                               errno == EACCES ? "run as root, or join the video group" : "");
    return fd;
}

/// Others may enter the folders, whatever the umask: the socket's own mode keeps them out.
bool makeWritableFolder(const std::filesystem::path &path)
{
    constexpr mode_t mode = 0755;
    std::filesystem::path folder;
    for (const auto &part : path) {
        folder /= part;
        if (mkdir(folder.c_str(), mode) == 0 ? chmod(folder.c_str(), mode) != 0 : errno != EEXIST)
            return false;
    }
    return access(path.c_str(), W_OK) == 0;
}

std::string writablePath(const PanelSocket &kind, const std::string &panelName)
{
    std::string folder;
    int code = 0;
    for (const std::string &root : runtimeRoots()) {
        const std::filesystem::path path = kind.path(root, panelName);
        folder = path.parent_path();
        if (makeWritableFolder(folder))
            return path;
        code = errno;
    }
    throw ssd::SystemError("cannot write to " + folder,
                           "run as root, or set SSDFB_RUNTIME_DIR to a folder of your own", code);
}

void removeStaleSocket(const PanelSocket &kind, const std::string &path)
{
    try {
        kind.connect(path);
    } catch (const ssd::SystemError &error) {
        if (error.code() == ECONNREFUSED)
            unlink(path.c_str());
        return;
    }
    throw ssd::Error(
        fmt::format("another {} holds {}; give each config file its own name", kind.server, path));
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

std::optional<gid_t> videoGroup()
{
    const group *video = getgrnam("video");
    return video ? std::optional(video->gr_gid) : std::nullopt;
}

std::string PanelSocket::path(const std::string &root, const std::string &panelName) const
{
    return root + '/' + panelName + '/' + fileName;
}

ssd::UniqueFd PanelSocket::connect(const std::string &path) const
{
    return socketAt(path, type, ::connect, "cannot connect to " + path);
}

PanelSocket::Listening PanelSocket::listen(const std::string &panelName) const
{
    const std::string path = writablePath(*this, panelName);
    removeStaleSocket(*this, path);
    ssd::UniqueFd socket = socketAt(path, type, bind, "cannot make " + path);

    // Nobody can connect before listen(). Only a member can give a file to the video group.
    const auto video = videoGroup();
    const bool shared = video && chown(path.c_str(), geteuid(), *video) == 0;
    if (chmod(path.c_str(), shared ? 0660 : 0600) != 0 || ::listen(socket.get(), SOMAXCONN) != 0)
        throw ssd::SystemError("cannot listen on " + path);
    return {std::move(socket), path};
}

} // namespace ssdfb
