#include "control/display_protocol.h"

#include <cstring>

namespace ssdfb::display
{

namespace
{

/// A DisplayUpdate with room for one descriptor.
struct UpdateMessage {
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

bool sendUpdate(const ssd::UniqueFd &socket, const DisplayUpdate &update, int pictureFd)
{
    UpdateMessage envelope{update};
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
    UpdateMessage envelope;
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
