#include "image/scaler.h"

#include <cstdlib>
#include <new>

#include <pixman.h>

#include "base/geometry.h"

namespace ssdfb
{

namespace
{

/// The filter is tabulated for 2^8 positions between two pixels.
constexpr int phaseBits = 8;

pixman_fixed_t fixedRatio(int from, int to)
{
    return static_cast<pixman_fixed_t>((std::int64_t{from} * pixman_fixed_1 + to / 2) / to);
}

void setAreaFilter(pixman_image_t *image, pixman_fixed_t stepX, pixman_fixed_t stepY)
{
    int count = 0;
    pixman_fixed_t *weights = pixman_filter_create_separable_convolution(
        &count, stepX, stepY, PIXMAN_KERNEL_BOX, PIXMAN_KERNEL_BOX, PIXMAN_KERNEL_BOX,
        PIXMAN_KERNEL_BOX, phaseBits, phaseBits);
    const bool set = weights && pixman_image_set_filter(image, PIXMAN_FILTER_SEPARABLE_CONVOLUTION,
                                                        weights, count);
    std::free(weights);
    if (!set)
        throw std::bad_alloc();
}

} // namespace

void Scaler::Unref::operator()(pixman_image *image) const
{
    pixman_image_unref(image);
}

Scaler::Image Scaler::imageOf(PixelBuffer &buffer)
{
    const ssd::Frame frame = buffer.frame();
    Image image(pixman_image_create_bits(
        frame.format == ssd::PixelFormat::Rgb565 ? PIXMAN_r5g6b5 : PIXMAN_x8r8g8b8,
        frame.size.width, frame.size.height, reinterpret_cast<std::uint32_t *>(buffer.at(0, 0)),
        static_cast<int>(frame.stride)));
    if (!image)
        throw std::bad_alloc();
    return image;
}

Scaler::Scaler(PixelBuffer &source, ssd::Rect target, ssd::Size frame)
    : sourceSize_(source.mode().size), target_(target), buffer_({frame, source.mode().layout}),
      from_(imageOf(source)), to_(imageOf(buffer_))
{
    const pixman_fixed_t stepX = fixedRatio(sourceSize_.width, target.width);
    const pixman_fixed_t stepY = fixedRatio(sourceSize_.height, target.height);
    pixman_transform_t transform;
    pixman_transform_init_scale(&transform, stepX, stepY);
    if (!pixman_image_set_transform(from_.get(), &transform))
        throw std::bad_alloc();
    pixman_image_set_repeat(from_.get(), PIXMAN_REPEAT_PAD);

    // Enlarging by whole numbers repeats pixels, which pixman's default filter does faster.
    if (target.width % sourceSize_.width != 0 || target.height % sourceSize_.height != 0)
        setAreaFilter(from_.get(), stepX, stepY);
}

ssd::Rect Scaler::redraw(ssd::Rect change)
{
    // A pixel to spare on each side, of source and target, covers all rounding.
    const int left = (change.x - 1) * target_.width / sourceSize_.width - 1;
    const int top = (change.y - 1) * target_.height / sourceSize_.height - 1;
    const int right = (change.right() + 1) * target_.width / sourceSize_.width + 2;
    const int bottom = (change.bottom() + 1) * target_.height / sourceSize_.height + 2;
    const ssd::Rect drawn =
        overlap({target_.x + left, target_.y + top, right - left, bottom - top}, target_);

    pixman_image_composite32(PIXMAN_OP_SRC, from_.get(), nullptr, to_.get(), drawn.x - target_.x,
                             drawn.y - target_.y, 0, 0, drawn.x, drawn.y, drawn.width,
                             drawn.height);
    return drawn;
}

} // namespace ssdfb
