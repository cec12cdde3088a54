#pragma once

#include <optional>
#include <vector>

#include <ssd/frame.h>

namespace ssdfb
{

/// A copy of a frame, which outlives the frame's owner.
class FrameCopy
{
public:
    /// Becomes equal to `frame`, and returns a rectangle around what that changed.
    /// Allocates only for a frame of another size or format than the last.
    ssd::Rect update(const ssd::Frame &frame, std::optional<ssd::Rect> damage = {});

    ssd::Frame frame() const { return {bytes_, size_, format_}; }
    ssd::Size size() const { return size_; }

    /// The pixels as XRGB8888.
    std::vector<std::byte> xrgb() const;

private:
    std::vector<std::byte> bytes_;
    ssd::Size size_;
    ssd::PixelFormat format_ = ssd::PixelFormat::Rgb565;
};

} // namespace ssdfb
