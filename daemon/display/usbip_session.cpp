#include "display/usbip_session.h"

#include <algorithm>

namespace ssdfb::display
{

std::size_t UsbipSession::inboxSize(const Layout &layout)
{
    return usbipHeaderSize + std::max(layout.bytes(), maxControlData);
}

UsbipSession::UsbipSession(int socket, const Identity &identity, Gud::Bytes edid,
                           Progress &progress, std::span<std::byte> inbox,
                           std::span<std::byte> picture)
    : socket_(socket), identity_(identity), edid_(edid), progress_(progress), inbox_(inbox),
      picture_(picture)
{
}

void UsbipSession::receive()
{
    while (!owesReply() && !hasRequest() && move(vacancy())) {
    }
}

std::optional<Flush> UsbipSession::pendingFlush() const
{
    GudState unchanged = state();
    return Gud(identity_, edid_, unchanged, picture_).flushOf(pixelsOf(request()));
}

ssd::Rect UsbipSession::carryOut()
{
    // Until the commit, only the picture changes, and in a way that bears repeating.
    Progress::Step next{.gud = state()};
    Gud gud(identity_, edid_, next.gud, picture_);
    const Outcome outcome = serveRequest(request(), gud);
    std::ranges::copy(outcome.reply, next.reply.begin());
    next.replyLength = std::uint32_t(outcome.reply.size());
    commit(next);
    return outcome.drawn;
}

void UsbipSession::reply()
{
    auto bytes = step().reply;
    while (step().moved() < step().replyLength)
        move(std::span(bytes).first(step().replyLength).subspan(std::size_t(step().moved())));
    commit({.gud = state()});
}

Progress::Step &UsbipSession::commit(const Progress::Step &next)
{
    const std::uint32_t other = (progress_.current + 1) % 2;
    progress_.steps[other] = next;
    progress_.current = other;
    return progress_.steps[other];
}

Gud::Bytes UsbipSession::request() const
{
    return inbox_.first(std::size_t(std::min<std::uint64_t>(step().moved(), inbox_.size())));
}

/// Where the request's next bytes go. Empty once it is whole.
std::span<std::byte> UsbipSession::vacancy() const
{
    const std::uint64_t received = step().moved();
    const std::uint64_t length = received < usbipHeaderSize
                                     ? usbipHeaderSize
                                     : requestLength(inbox_.first<usbipHeaderSize>());

    // What is too long for the inbox will be refused, so its tail may overwrite its data.
    const bool fits = received < inbox_.size();
    const auto room = inbox_.subspan(fits ? std::size_t(received) : usbipHeaderSize);
    return room.first(std::size_t(std::min<std::uint64_t>(room.size(), length - received)));
}

/// Sends or receives some of the bytes. False if none were ready.
bool UsbipSession::move(std::span<std::byte> bytes)
{
    iovec part{bytes.data(), bytes.size()};
    Progress::Step next = step();
    next.movedBefore = next.moved();
    next.call = {.msg_hdr = {.msg_iov = &part, .msg_iovlen = 1}};
    mmsghdr &call = commit(next).call;

    const int result = owesReply() ? sendmmsg(socket_, &call, 1, MSG_NOSIGNAL)
                                   : recvmmsg(socket_, &call, 1, MSG_DONTWAIT, nullptr);
    if (result < 0 && (errno == EAGAIN || errno == EINTR))
        return false;
    if (result < 0 || call.msg_len == 0)
        throw ssd::Error("the kernel has disconnected the display; dmesg may say why");
    return true;
}

} // namespace ssdfb::display
