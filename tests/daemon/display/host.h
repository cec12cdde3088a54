// The kernel's side of the socket. Its numbers come from the kernel's usbip_protocol.rst and gud.h.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <sys/socket.h>
#include <vector>

#include "display/usbip_session.h"

namespace ssdfb::display::test
{

using Wire = std::vector<std::uint8_t>;

inline Wire operator+(Wire head, const Wire &tail)
{
    for (const std::uint8_t byte : tail)
        head.push_back(byte);
    return head;
}

inline Wire little(std::initializer_list<std::uint32_t> values, int width = 4)
{
    Wire bytes;
    for (const std::uint32_t value : values)
        for (int byte = 0; byte < width; ++byte)
            bytes.push_back(std::uint8_t(value >> 8 * byte));
    return bytes;
}

inline Wire big(std::initializer_list<std::uint32_t> values)
{
    Wire bytes;
    for (const std::uint32_t value : values)
        bytes = bytes + little({value >> 24, value >> 16, value >> 8, value}, 1);
    return bytes;
}

inline Wire submit(std::uint32_t sequence, bool in, std::uint32_t endpoint, std::size_t length,
                   const Wire &setup = Wire(8))
{
    return big({1, sequence, 0, in, endpoint, 0, std::uint32_t(length), 0, 0, 0}) + setup;
}

inline Wire setupPacket(std::uint8_t type, std::uint8_t request, std::uint16_t value,
                        std::size_t length)
{
    return Wire{type, request} + little({value, 0, std::uint32_t(length)}, 2);
}

inline Wire gudSet(std::uint8_t request, const Wire &data, std::uint32_t sequence = 1)
{
    return submit(sequence, false, 0, data.size(), setupPacket(0x41, request, 0, data.size())) +
           data;
}

inline Wire setBuffer(std::uint32_t x, std::uint32_t y, std::uint32_t width, std::uint32_t height,
                      std::uint32_t sequence = 1)
{
    return gudSet(0x60, little({x, y, width, height, width * height * 2}) + Wire(5), sequence);
}

inline Wire stateCheck(std::uint32_t width, std::uint8_t format, std::uint32_t brightness)
{
    const Wire mode = little({1}) + little({width, 4, 4, 4, 3, 3, 3, 3}, 2) + little({0});
    return gudSet(0x61, mode + Wire{format, 0} + little({12}, 2) + little({brightness, 0}));
}

inline Wire bulk(const Wire &pixels, std::uint32_t sequence = 1)
{
    return submit(sequence, false, 1, pixels.size()) + pixels;
}

inline Wire retSubmit(std::uint32_t sequence, std::int32_t status, std::uint32_t length)
{
    return big({3, sequence, 0, 0, 0, std::uint32_t(status), length, 0, 0, 0, 0, 0});
}

/// False if no whole request is waiting, and no reply is owed.
inline bool answerOne(UsbipSession &device)
{
    device.receive();
    if (device.hasRequest())
        device.carryOut();
    if (!device.owesReply())
        return false;
    device.reply();
    return true;
}

struct SocketPair {
    SocketPair()
    {
        int ends[2];
        if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) < 0)
            throw ssd::SystemError("socketpair");
        kernel = ssd::UniqueFd(ends[0]);
        device = ssd::UniqueFd(ends[1]);
    }

    ssd::UniqueFd kernel;
    ssd::UniqueFd device;
};

/// A display whose buffers are on the heap, where the sanitizers watch their ends.
class Host
{
public:
    explicit Host(int width, int height)
        : identity_{.name = {"kiosk"}, .layout = {{width, height}}},
          inbox_(UsbipSession::inboxSize(identity_.layout)), picture_(identity_.layout.bytes())
    {
    }

    /// Sends the bytes in pieces, each to a new UsbipSession, and returns all that comes back.
    Wire exchange(std::span<const std::uint8_t> bytes, std::size_t piece = 4096)
    {
        Wire replies;
        for (; !bytes.empty(); bytes = bytes.subspan(piece)) {
            piece = std::min(piece, bytes.size());
            send(sockets.kernel.get(), bytes.data(), piece, 0);
            UsbipSession device = session();
            while (answerOne(device)) {
                std::uint8_t reply[1024];
                const auto length = recv(sockets.kernel.get(), reply, sizeof(reply), 0);
                replies.insert(replies.end(), reply, reply + length);
            }
        }
        return replies;
    }

    UsbipSession session()
    {
        return {sockets.device.get(), identity_, {}, progress_, inbox_, picture_};
    }

    GudState state() { return session().state(); }

    Wire picture() const
    {
        const auto *first = reinterpret_cast<const std::uint8_t *>(picture_.data());
        return {first, first + picture_.size()};
    }

    SocketPair sockets;

private:
    Identity identity_;
    Progress progress_;
    std::vector<std::byte> inbox_;
    std::vector<std::byte> picture_;
};

} // namespace ssdfb::display::test
