#include "ssdfbd/frame_copy.h"

#include <cstring>

#include "base/geometry.h"
#include "base/pixels.h"

namespace ssdfb
{
namespace
{

std::size_t strideOf(const ssd::Frame &frame)
{
    return frame.stride ? frame.stride : frame.size.width * ssd::bytesPerPixel(frame.format);
}

} // namespace

ssd::Rect FrameCopy::update(const ssd::Frame &frame, std::optional<ssd::Rect> damage)
{
    const std::size_t pixelBytes = ssd::bytesPerPixel(frame.format);
    const std::size_t rowBytes = frame.size.width * pixelBytes;
    const std::size_t stride = strideOf(frame);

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

std::vector<std::byte> toXrgb(const ssd::Frame &frame)
{
    const std::size_t pixelBytes = ssd::bytesPerPixel(frame.format);
    std::vector<std::byte> xrgb(frame.size.area() * sizeof(std::uint32_t));
    std::byte *to = xrgb.data();
    for (int y = 0; y < frame.size.height; ++y) {
        for (int x = 0; x < frame.size.width; ++x, to += sizeof(std::uint32_t)) {
            std::uint32_t pixel = 0;
            std::memcpy(&pixel, &frame.bytes[y * strideOf(frame) + x * pixelBytes], pixelBytes);
            if (frame.format == ssd::PixelFormat::Rgb565)
                pixel = ssd::fromRgb565(pixel);
            std::memcpy(to, &pixel, sizeof pixel);
        }
    }
    return xrgb;
}

} // namespace ssdfb
