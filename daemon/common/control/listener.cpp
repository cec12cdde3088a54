#include "control/listener.h"

#include <algorithm>
#include <sys/socket.h>
#include <unistd.h>

namespace ssdfb::control
{
namespace
{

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

Listener::Listener(const std::string &panelName) : listening_(controlSocket.listen(panelName)) {}

Listener::~Listener()
{
    unlink(listening_.path.c_str());
}

ssd::UniqueFd Listener::accept()
{
    return ssd::UniqueFd(accept4(fd(), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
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
