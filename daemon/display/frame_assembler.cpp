#include "display/frame_assembler.h"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "base/geometry.h"

namespace ssdfb::display
{

namespace
{

/// The kernel sends a frame's next rectangle as soon as it has copied it.
constexpr auto longestGapInFrame = std::chrono::milliseconds(4);
/// For a client that neither pauses nor draws twice in one place.
constexpr auto longestFrame = std::chrono::milliseconds(50);

} // namespace

FrameAssembler::FrameAssembler(const Layout &layout, std::span<const std::byte> picture,
                               bool flushIsFrame)
    : layout_(layout), picture_(picture), flushIsFrame_(flushIsFrame)
{
}

// The rectangles of one frame are cut from one buffer, so they agree wherever they overlap.
bool FrameAssembler::endsBefore(const Flush &flush) const
{
    return std::ranges::any_of(rects_, [&](ssd::Rect drawn) {
        return drawn == flush.rect || changes(flush, overlap(drawn, flush.rect));
    });
}

void FrameAssembler::add(ssd::Rect drawn, Time now)
{
    if (drawn.empty())
        return;
    if (rects_.empty())
        firstAt_ = now;
    lastAt_ = now;
    rects_.push_back(drawn);
}

Time FrameAssembler::due(bool moreAnnounced) const
{
    if (rects_.empty())
        return never;
    if (flushIsFrame_ || rects_.back() == layout_.whole())
        return firstAt_;
    return std::min(firstAt_ + longestFrame, moreAnnounced ? never : lastAt_ + longestGapInFrame);
}

ssd::Rect FrameAssembler::take()
{
    const ssd::Rect bounds =
        std::accumulate(rects_.begin(), rects_.end(), ssd::Rect(), ssd::boundsOf);
    rects_.clear();
    return bounds;
}

bool FrameAssembler::changes(const Flush &flush, ssd::Rect area) const
{
    if (area.empty())
        return false;
    for (int y = area.y; y < area.bottom(); ++y) {
        const int inFlush = (y - flush.rect.y) * flush.rect.width + area.x - flush.rect.x;
        const int inPicture = y * layout_.size.width + area.x;
        if (std::memcmp(&flush.pixels[layout_.bytes(inFlush)], &picture_[layout_.bytes(inPicture)],
                        layout_.bytes(area.width)) != 0)
            return true;
    }
    return false;
}

} // namespace ssdfb::display
