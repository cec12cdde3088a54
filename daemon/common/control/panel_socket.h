// Where a panel's sockets are, and who may use them.
#pragma once

#include <optional>
#include <string>
#include <sys/socket.h>
#include <vector>

#include "base/system.h"

namespace ssdfb
{

/// The folders that hold a folder for each panel, in the order in which they are tried.
std::vector<std::string> runtimeRoots();

/// The group that may use a socket, besides root and the socket's owner.
std::optional<gid_t> videoGroup();

/// One of the sockets that each panel has. No descriptor that it returns blocks.
struct PanelSocket {
    struct Listening {
        ssd::UniqueFd socket;
        std::string path;
    };

    const char *fileName;
    int type;
    const char *server; ///< the program that listens

    std::string path(const std::string &root, const std::string &panelName) const;
    /// Throws ssd::SystemError.
    ssd::UniqueFd connect(const std::string &path) const;
    /// In the first root that we can write to. Throws ssd::Error if there is none, or if another
    /// server answers there.
    Listening listen(const std::string &panelName) const;
};

inline constexpr PanelSocket controlSocket{"control.sock", SOCK_STREAM, "ssdfbd"};
inline constexpr PanelSocket displaySocket{"display.sock", SOCK_SEQPACKET, "ssdfb-display"};

} // namespace ssdfb
