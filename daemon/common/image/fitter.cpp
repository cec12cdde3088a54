#include "image/fitter.h"

#include <utility>

#include <fmt/core.h>

namespace ssdfb
{

Fitter::Fitter(const Mode &mode, const Placement &placement, ssd::Size frame)
    : mode_(mode), placement_(placement), cache_(placement.from, mode.layout)
{
    const ssd::Size size = sizeOf(placement.from);
    if (const PixelLayout wanted = layoutOf(formatFor(mode.layout)); wanted != mode.layout)
        conversion_ = Conversion{PixelConverter(mode.layout), PixelBuffer({size, wanted})};
    if (size != frame)
        scaler_.emplace(converted(), placement.to, frame);
}

FittedFrame Fitter::update(const Picture &picture)
{
    const auto changes = cache_.update(picture);
    if (changes.empty())
        return {};

    // All of it first, for the scaler reads across the edges of a change.
    for (const ssd::Rect change : changes)
        convert(change);
    ssd::Rect damage;
    for (const ssd::Rect change : changes)
        damage = boundsOf(damage, scaler_ ? scaler_->redraw(change) : change);

    FittedFrame fitted{.frame = scaler_ ? scaler_->frame() : converted().frame()};
    if (!std::exchange(first_, false))
        fitted.damage = damage;
    return fitted;
}

void Fitter::convert(ssd::Rect change)
{
    if (!conversion_)
        return;
    for (int y = change.y; y < change.bottom(); ++y)
        conversion_->converter.convert(
            {cache_.buffer().at(change.x, y), mode_.layout.bytes(change.width)},
            conversion_->buffer.at(change.x, y));
}

std::string Fitter::describe() const
{
    const auto &[from, to] = placement_;
    std::string text = fmt::format("{}x{} at {} bpp", mode_.size.width, mode_.size.height,
                                   mode_.layout.bitsPerPixel);
    if (sizeOf(from) != mode_.size)
        text += fmt::format(", cropped to {}x{} at {},{}", from.width, from.height, from.x, from.y);
    if (sizeOf(to) != sizeOf(from))
        text += fmt::format(", scaled to {}x{}", to.width, to.height);
    return text;
}

} // namespace ssdfb
