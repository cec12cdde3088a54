#pragma once

#include <optional>
#include <string>

#include "control/panel_socket.h"

namespace ssdfb::control
{

/// A panel's control socket, open to root, the daemon's own user and the video group.
class Listener final
{
public:
    /// Throws ssd::Error if the socket cannot be made, or another daemon answers on it.
    explicit Listener(const std::string &panelName);
    ~Listener();

    int fd() const { return listening_.socket.get(); }
    /// Never blocks, and neither does the connection. Empty if nobody is waiting.
    ssd::UniqueFd accept();
    /// Goes by the peer's credentials, which hold even if the file's mode has been loosened.
    bool admits(const ssd::UniqueFd &connection) const;

private:
    PanelSocket::Listening listening_;
    std::optional<gid_t> video_ = videoGroup();
};

} // namespace ssdfb::control
