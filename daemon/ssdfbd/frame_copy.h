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

private:
    std::vector<std::byte> bytes_;
    ssd::Size size_;
    ssd::PixelFormat format_ = ssd::PixelFormat::Rgb565;
};

/// The pixels as XRGB8888, in packed rows.
std::vector<std::byte> toXrgb(const ssd::Frame &frame);

} // namespace ssdfb
