#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <sys/socket.h>

#include "display/usbip.h"

namespace ssdfb::display
{

/// How far the talk with the kernel has come. Kept in shared memory, it lets another process carry
/// on from whichever instruction the last was killed at.
///
/// A step is written beside the current one and then made current by a single store. Bytes move by
/// recvmmsg() and sendmmsg(), which note their count in the step before a signal can end us.
struct Progress {
    struct Step {
        GudState gud;
        std::uint32_t replyLength = 0; ///< 0 while a request is being received
        std::array<std::byte, usbipHeaderSize + maxControlData> reply{};
        std::uint64_t movedBefore = 0;
        mmsghdr call{};

        /// Bytes of the request or reply at hand.
        std::uint64_t moved() const { return movedBefore + call.msg_len; }
    };

    std::array<Step, 2> steps;
    std::atomic<std::uint32_t> current = 0;
};

/// Receives the kernel's requests and replies to them, one at a time.
class UsbipSession final
{
public:
    /// The room that `inbox` must have.
    static std::size_t inboxSize(const Layout &layout);

    /// `progress`, `inbox` and `picture` are what a successor needs, with the socket.
    UsbipSession(int socket, const Identity &identity, Progress &progress,
                 std::span<std::byte> inbox, std::span<std::byte> picture);

    const GudState &state() const { return step().gud; }
    bool owesReply() const { return step().replyLength != 0; }

    /// Reads on without blocking, and carries the request out once it is whole. Returns what that
    /// drew. Throws if the kernel has disconnected.
    ssd::Rect receive();
    void reply();

private:
    const Progress::Step &step() const { return progress_.steps[progress_.current % 2]; }
    Progress::Step &commit(const Progress::Step &next);
    std::span<std::byte> vacancy() const;
    bool move(std::span<std::byte> bytes);

    int socket_;
    const Identity &identity_;
    Progress &progress_;
    std::span<std::byte> inbox_;
    std::span<std::byte> picture_;
};

} // namespace ssdfb::display
