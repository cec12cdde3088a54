#include "ssdfbd/frame_copy.h"

#include <cstring>

#include "base/geometry.h"
#include "base/pixels.h"

namespace ssdfb
{

ssd::Rect FrameCopy::update(const ssd::Frame &frame, std::optional<ssd::Rect> damage)
{
    const std::size_t pixelBytes = ssd::bytesPerPixel(frame.format);
    const std::size_t rowBytes = frame.size.width * pixelBytes;
    const std::size_t stride = frame.stride ? frame.stride : rowBytes;

    const bool reshaped = frame.size != size_ || frame.format != format_;
    if (reshaped) {
        bytes_.resize(rowBytes * frame.size.height);
        size_ = frame.size;
        format_ = frame.format;
    }

    const ssd::Rect area = damage && !reshaped ? overlap(*damage, wholeOf(size_)) : wholeOf(size_);
    if (area.empty())
        return {};

    ssd::Rect changed;
    for (int y = area.y; y < area.bottom(); ++y) {
        const std::byte *theirs = &frame.bytes[y * stride + area.x * pixelBytes];
        std::byte *ours = &bytes_[y * rowBytes + area.x * pixelBytes];
        if (!reshaped && std::memcmp(ours, theirs, area.width * pixelBytes) == 0)
            continue;
        std::memcpy(ours, theirs, area.width * pixelBytes);
        if (changed.empty())
            changed = {area.x, y, area.width, 0};
        changed.height = y + 1 - changed.y;
    }
    return changed;
}

std::vector<std::byte> FrameCopy::xrgb() const
{
    if (format_ == ssd::PixelFormat::Xrgb8888)
        return bytes_;

    std::vector<std::byte> wide;
    wide.reserve(bytes_.size() * 2);
    for (std::size_t at = 0; at < bytes_.size(); at += 2) {
        const unsigned pixel =
            std::to_integer<unsigned>(bytes_[at]) | std::to_integer<unsigned>(bytes_[at + 1]) << 8;
        const unsigned xrgb = ssd::fromRgb565(pixel);
        for (const int shift : {0, 8, 16, 24})
            wide.push_back(static_cast<std::byte>(xrgb >> shift));
    }
    return wide;
}

} // namespace ssdfb
