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
    UsbipSession(int socket, const Identity &identity, Gud::Bytes edid, Progress &progress,
                 std::span<std::byte> inbox, std::span<std::byte> picture);

    const Layout &layout() const { return identity_.layout; }
    Gud::Bytes picture() const { return picture_; }
    const GudState &state() const { return step().gud; }
    bool hasRequest() const { return !owesReply() && vacancy().empty(); }
    bool owesReply() const { return step().replyLength != 0; }

    /// Reads on without blocking, until hasRequest(). Throws if the kernel has disconnected.
    void receive();
    /// What carryOut() would draw.
    std::optional<Flush> pendingFlush() const;
    /// Returns what the request drew, and leaves a reply owed.
    ssd::Rect carryOut();
    void reply();

private:
    const Progress::Step &step() const { return progress_.steps[progress_.current % 2]; }
    Progress::Step &commit(const Progress::Step &next);
    Gud::Bytes request() const;
    std::span<std::byte> vacancy() const;
    bool move(std::span<std::byte> bytes);

    int socket_;
    const Identity &identity_;
    Gud::Bytes edid_;
    Progress &progress_;
    std::span<std::byte> inbox_;
    std::span<std::byte> picture_;
};

} // namespace ssdfb::display
