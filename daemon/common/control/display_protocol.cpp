#include "control/display_protocol.h"

#include <cstdlib>
#include <cstring>
#include <grp.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

namespace ssdfb::display
{

namespace
{

struct Endpoint {
    explicit Endpoint(const std::string &path)
        : socket(::socket(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC, 0))
    {
        if (!socket)
            throw ssd::SystemError("cannot make a socket");
        if (path.size() >= sizeof(name.sun_path))
            throw ssd::Error(path + " is too long for a socket; shorten the config's name");
        path.copy(name.sun_path, path.size());
    }

    const sockaddr *address() const { return reinterpret_cast<const sockaddr *>(&name); }

    ssd::UniqueFd socket;
    sockaddr_un name{.sun_family = AF_UNIX};
};

/// An DisplayUpdate with room for one descriptor.
struct Envelope {
    DisplayUpdate update;
    iovec part{&update, sizeof(update)};
    alignas(cmsghdr) char control[CMSG_SPACE(sizeof(int))] = {};
    msghdr message{
        .msg_iov = &part,
        .msg_iovlen = 1,
        .msg_control = control,
        .msg_controllen = sizeof(control),
    };
};

void makeFoldersOf(const std::string &path)
{
    // Whatever the umask, the socket's own mode decides. A failure shows when that is bound.
    constexpr mode_t anyoneMayEnter = 0755;
    for (auto slash = path.find('/', 1); slash != path.npos; slash = path.find('/', slash + 1))
        if (const std::string folder = path.substr(0, slash);
            mkdir(folder.c_str(), anyoneMayEnter) == 0)
            chmod(folder.c_str(), anyoneMayEnter);
}

bool makesSense(const DisplayUpdate &update)
{
    return update.version == DisplayUpdate::currentVersion && update.layout.valid() &&
           update.layout.contains(update.damage) && update.brightness >= 0 &&
           update.brightness <= fullBrightness;
}

} // namespace

bool Layout::contains(ssd::Rect rect) const
{
    const auto fits = [](int start, int length, int limit) {
        return start >= 0 && length >= 0 && length <= limit - start;
    };
    return fits(rect.x, rect.width, size.width) && fits(rect.y, rect.height, size.height);
}

bool Layout::valid() const
{
    return size.width > 0 && size.width <= maxSide && size.height > 0 && size.height <= maxSide &&
           (format == ssd::PixelFormat::Rgb565 || format == ssd::PixelFormat::Xrgb8888);
}

std::vector<std::string> socketPaths(const std::string &panelName)
{
    const std::string tail = "/" + panelName + "/display.sock";
    if (const char *folder = std::getenv("SSDFB_RUNTIME_DIR"); folder && *folder)
        return {folder + tail};

    std::vector<std::string> paths{"/run/ssdfb" + tail};
    if (const char *folder = std::getenv("XDG_RUNTIME_DIR"); folder && *folder && geteuid() != 0)
        paths.push_back(folder + ("/ssdfb" + tail));
    return paths;
}

ssd::UniqueFd connectTo(const std::string &path)
{
    Endpoint endpoint(path);
    if (connect(endpoint.socket.get(), endpoint.address(), sizeof(endpoint.name)) == 0)
        return std::move(endpoint.socket);
    if (errno == ENOENT || errno == ECONNREFUSED)
        return {};
    throw ssd::SystemError("cannot connect to " + path,
                           errno == EACCES ? "join the video group" : "");
}

ssd::UniqueFd listenAt(const std::string &path)
{
    if (connectTo(path))
        throw ssd::Error("another ssdfb-display serves " + path +
                         "; give each panel's config a name of its own");
    makeFoldersOf(path);
    unlink(path.c_str());

    const group *video = getgrnam("video");

    // Nobody can connect before listen(), by when the mode is right.
    Endpoint endpoint(path);
    if (bind(endpoint.socket.get(), endpoint.address(), sizeof(endpoint.name)) < 0)
        throw ssd::SystemError("cannot make " + path, "run as root, or set SSDFB_RUNTIME_DIR");
    const bool shared = video && chown(path.c_str(), uid_t(-1), video->gr_gid) == 0;
    if (chmod(path.c_str(), shared ? 0660 : 0600) < 0 ||
        listen(endpoint.socket.get(), SOMAXCONN) < 0)
        throw ssd::SystemError("cannot listen at " + path);
    return std::move(endpoint.socket);
}

bool sendUpdate(const ssd::UniqueFd &socket, const DisplayUpdate &update, int pictureFd)
{
    Envelope envelope{update};
    if (pictureFd >= 0) {
        cmsghdr *rights = CMSG_FIRSTHDR(&envelope.message);
        rights->cmsg_len = CMSG_LEN(sizeof(pictureFd));
        rights->cmsg_level = SOL_SOCKET;
        rights->cmsg_type = SCM_RIGHTS;
        std::memcpy(CMSG_DATA(rights), &pictureFd, sizeof(pictureFd));
    } else {
        envelope.message.msg_controllen = 0;
    }
    return sendmsg(socket.get(), &envelope.message, MSG_DONTWAIT | MSG_NOSIGNAL) > 0;
}

std::optional<DisplayUpdate> receiveUpdate(const ssd::UniqueFd &socket, ssd::UniqueFd &picture)
{
    Envelope envelope;
    const auto length =
        recvmsg(socket.get(), &envelope.message, MSG_DONTWAIT | MSG_TRUNC | MSG_CMSG_CLOEXEC);
    if (length < 0 && errno == EAGAIN)
        return {};
    if (length <= 0)
        throw ssd::Error("ssdfb-display has gone; waiting for it to return");

    if (cmsghdr *rights = CMSG_FIRSTHDR(&envelope.message)) {
        int fd = -1;
        std::memcpy(&fd, CMSG_DATA(rights), sizeof(fd));
        picture = ssd::UniqueFd(fd);
    }
    if (length != sizeof(DisplayUpdate) || !makesSense(envelope.update))
        throw ssd::Error("ssdfb-display is of another version than ssdfbd; restart both");
    return envelope.update;
}

} // namespace ssdfb::display
