#pragma once

#include <memory>

#include "image/pixel_buffer.h"

union pixman_image;

namespace ssdfb
{

/// Keeps a scaled copy of a buffer in a frame that is black around it. Each pixel is the mean of
/// the area that it covers, so shrinking drops no thin stroke and enlarging blurs no edge.
class Scaler final
{
public:
    /// `source` is in one of libssd's formats, and outlives this.
    Scaler(PixelBuffer &source, ssd::Rect target, ssd::Size frame);

    /// Takes a rectangle of the source, and returns the one of the frame that it drew.
    ssd::Rect redraw(ssd::Rect change);

    ssd::Frame frame() const { return buffer_.frame(); }

private:
    struct Unref {
        void operator()(pixman_image *image) const;
    };
    using Image = std::unique_ptr<pixman_image, Unref>;

    static Image imageOf(PixelBuffer &buffer);

    ssd::Size sourceSize_;
    ssd::Rect target_;
    PixelBuffer buffer_;
    Image from_;
    Image to_;
};

} // namespace ssdfb
