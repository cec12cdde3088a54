#include "image/placement.h"

#include <algorithm>

#include <fmt/core.h>

namespace ssdfb
{

namespace
{

/// The largest rectangle of the given shape in the middle of `room`.
ssd::Rect inscribe(ssd::Size shape, ssd::Rect room)
{
    const auto scaled = [](int length, int by, int over) {
        return std::max((length * by + over / 2) / over, 1);
    };
    const int width = std::min(scaled(room.height, shape.width, shape.height), room.width);
    const int height = std::min(scaled(room.width, shape.height, shape.width), room.height);
    return {room.x + (room.width - width) / 2, room.y + (room.height - height) / 2, width, height};
}

} // namespace

Placement place(ssd::Size picture, std::optional<ssd::Rect> crop, Scaling scaling, ssd::Size frame)
{
    const ssd::Rect wanted = crop.value_or(wholeOf(picture));
    const ssd::Rect part = overlap(wanted, wholeOf(picture));
    if (part.empty())
        throw ssd::Error(fmt::format("the crop at {},{} misses its {}x{} picture; move the crop",
                                     wanted.x, wanted.y, picture.width, picture.height));
    return {scaling == Scaling::Fill ? inscribe(frame, part) : part,
            scaling == Scaling::Fit ? inscribe(sizeOf(part), wholeOf(frame)) : wholeOf(frame)};
}

} // namespace ssdfb
