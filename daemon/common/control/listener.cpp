#include "control/listener.h"

#include <algorithm>
#include <grp.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "control/address.h"

namespace ssdfb::control
{
namespace
{

/// Others may enter the folder, whatever the umask: the socket's own mode keeps them out.
bool makeOpenFolder(const std::string &path)
{
    constexpr mode_t mode = 0755;
    return mkdir(path.c_str(), mode) == 0 ? chmod(path.c_str(), mode) == 0 : errno == EEXIST;
}

std::string writableSocketPath(const std::string &panelName)
{
    std::string folder;
    int code = 0;
    for (const std::string &root : runtimeRoots()) {
        folder = panelFolder(root, panelName);
        if (makeOpenFolder(root) && makeOpenFolder(folder) && access(folder.c_str(), W_OK) == 0)
            return socketPath(root, panelName);
        code = errno;
    }
    throw ssd::SystemError("cannot write to " + folder,
                           "set SSDFB_RUNTIME_DIR to a folder of your own", code);
}

void removeStaleSocket(const std::string &path)
{
    try {
        connectTo(path);
    } catch (const ssd::SystemError &error) {
        if (error.code() == ECONNREFUSED)
            unlink(path.c_str());
        return;
    }
    throw ssd::Error("another ssdfbd holds " + path + "; give each config file its own name");
}

std::vector<gid_t> peerGroups(const ssd::UniqueFd &connection)
{
    socklen_t bytes = 0;
    getsockopt(connection.get(), SOL_SOCKET, SO_PEERGROUPS, nullptr, &bytes); // asks for the length
    std::vector<gid_t> groups(bytes / sizeof(gid_t));
    if (getsockopt(connection.get(), SOL_SOCKET, SO_PEERGROUPS, groups.data(), &bytes) != 0)
        groups.clear();
    return groups;
}

} // namespace

Listener::Listener(const std::string &panelName) : path_(writableSocketPath(panelName))
{
    if (const group *video = getgrnam("video"))
        video_ = video->gr_gid;

    removeStaleSocket(path_);
    socket_ = bindTo(path_);

    // Nobody can connect before listen(). Only a member can give a file to the video group.
    const bool shared = video_ && chown(path_.c_str(), geteuid(), *video_) == 0;
    if (chmod(path_.c_str(), shared ? 0660 : 0600) != 0 || listen(socket_.get(), SOMAXCONN) != 0)
        throw ssd::SystemError("cannot listen on " + path_);
}

Listener::~Listener()
{
    unlink(path_.c_str());
}

ssd::UniqueFd Listener::accept()
{
    return ssd::UniqueFd(accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
}

bool Listener::admits(const ssd::UniqueFd &connection) const
{
    ucred peer{};
    socklen_t bytes = sizeof peer;
    if (getsockopt(connection.get(), SOL_SOCKET, SO_PEERCRED, &peer, &bytes) != 0)
        return false;
    if (peer.uid == 0 || peer.uid == geteuid())
        return true;
    return video_ && (peer.gid == *video_ || std::ranges::count(peerGroups(connection), *video_));
}

} // namespace ssdfb::control
