#include "update/frame_converter.h"

#include <algorithm>
#include <bit>

#include <fmt/core.h>

namespace ssd
{
namespace
{

/// Work is done in bands of rows, on columns that start at a multiple of this: a vector's side.
constexpr int bandSide = 8;

std::size_t rowBytes(const Frame &frame)
{
    return static_cast<std::size_t>(frame.size.width) * bytesPerPixel(frame.format);
}

void requireFit(const Frame &frame, Size size)
{
    if (frame.size != size)
        throw Error(fmt::format("the frame is {}x{}, but this panel takes {}x{}", frame.size.width,
                                frame.size.height, size.width, size.height));
    const std::size_t row = rowBytes(frame);
    if (frame.stride < row)
        throw Error(
            fmt::format("the frame's stride is {}, but a row takes {} bytes", frame.stride, row));
    if (frame.bytes.size() < row ||
        (frame.bytes.size() - row) / frame.stride + 1 < static_cast<std::size_t>(size.height))
        throw Error(fmt::format("the frame's {} bytes are too few for {} rows of {}",
                                frame.bytes.size(), size.height, frame.stride));
}

Rect clipped(const Rect &rect, Size size)
{
    const auto clip = [](std::int64_t value, int limit) {
        return static_cast<int>(std::clamp<std::int64_t>(value, 0, limit));
    };
    const int x = clip(rect.x, size.width);
    const int y = clip(rect.y, size.height);
    return {x, y, clip(std::int64_t{rect.x} + rect.width, size.width) - x,
            clip(std::int64_t{rect.y} + rect.height, size.height) - y};
}

} // namespace

FrameConverter::FrameConverter(Size frameSize, Orientation orientation, const RamTraits &ram,
                               bool dither)
    : frameSize_(frameSize),
      orientation_(orientation), conversion_{.depth = ram.packer ? 24 : ram.depth,
                                             .dither = dither},
      packer_(ram.packer), band_({frameSize.width, bandSide}, conversion_.depth == 16 ? 2 : 4),
      oriented_(orientation.turn(frameSize), band_.pixelBytes()), masks_(masksFor(frameSize.width)),
      dirty_(oriented_.size().height, masksOf({0, oriented_.size().width}))
{
    if (packer_) {
        packed_ = Canvas({packer_->wordsPerRow(), oriented_.size().height}, 2);
        pack();
    }
}

bool FrameConverter::update(const Frame &given, std::optional<Rect> damage)
{
    Frame frame = given;
    frame.stride = frame.stride ? frame.stride : rowBytes(frame);
    requireFit(frame, frameSize_);

    const Rect whole{0, 0, frameSize_.width, frameSize_.height};
    const bool newFormat = !hasFormat_ || frame.format != conversion_.from;
    if (newFormat)
        setFormat(frame.format);

    const Rect area = newFormat ? whole : clipped(damage.value_or(whole), frameSize_);
    bool changed = newFormat;
    for (int y = area.y; y < area.bottom() && !area.empty(); y += bandSide) {
        const Rect band{area.x, y, area.width, std::min(bandSide, area.bottom() - y)};
        const Rect part = copyChanges(frame, band);
        changed |= !part.empty();
        if (!isDirect() && (newFormat || !part.empty()))
            render(newFormat ? band : part);
    }
    if (changed && packer_)
        pack();
    return changed;
}

void FrameConverter::markClean()
{
    std::ranges::fill(dirty_, 0);
}

bool FrameConverter::isDirect() const
{
    return conversion_.changesNothing() && orientation_ == Orientation{};
}

void FrameConverter::setFormat(PixelFormat format)
{
    conversion_.from = format;
    source_ = isDirect() ? Canvas() : Canvas(frameSize_, bytesPerPixel(format));
    hasFormat_ = true;
}

/// Returns the columns of the band that hold changes.
Rect FrameConverter::copyChanges(const Frame &frame, const Rect &band)
{
    Canvas &copy = isDirect() ? oriented_ : source_;
    const std::size_t bytes = band.width * copy.pixelBytes();
    const std::byte *fresh = &frame.bytes[band.y * frame.stride + band.x * copy.pixelBytes()];
    std::byte *kept = copy.at(band.x, band.y);
    if (bytes == frame.stride && std::memcmp(fresh, kept, bytes * band.height) == 0)
        return {};

    const bool direct = isDirect();
    const int stride = copy.stride();
    const MaskSet columns = masksOf({band.x, band.right()});
    int left = band.width;
    int right = 0;
    const auto differs = [&, size = copy.pixelBytes()](int from, int to) {
        return from < to &&
               std::memcmp(fresh + from * size, kept + from * size, (to - from) * size) != 0;
    };
    for (int y = band.y; y < band.bottom(); ++y, fresh += frame.stride, kept += stride) {
        if (!differs(0, band.width))
            continue;
        if (direct) {
            dirty_[y] |= columns;
            left = 0;
            right = band.width;
        } else if (left >= right || differs(0, left) || differs(right, band.width)) {
            const MaskSet used = diffRow(fresh, kept, band.width, copy.pixelBytes(), masks_.data());
            if (!used) // another process has drawn the old pixels again meanwhile
                continue;
            const auto [first, end] = extentOf(used);
            left = std::min(left, first * maskPixels + std::countr_zero(masks_[first]));
            right = std::max(right, end * maskPixels - std::countl_zero(masks_[end - 1]));
        }
        std::memcpy(kept, fresh, bytes);
    }
    if (left >= right)
        return {};

    left = (band.x + left) / bandSide * bandSide;
    right = std::min((band.x + right + bandSide - 1) / bandSide * bandSide, frameSize_.width);
    return {left, band.y, right - left, band.height};
}

void FrameConverter::render(const Rect &part)
{
    const bool upright = orientation_ == Orientation{};
    if (conversion_.changesNothing()) {
        orient(orientation_, source_.at(part.x, part.y), source_.stride(), part, oriented_);
    } else {
        for (int y = part.y; y < part.bottom(); ++y)
            convertRow(conversion_, source_.at(part.x, y),
                       upright ? oriented_.at(part.x, y) : band_.at(0, y - part.y), part.width, y);
        if (!upright)
            orient(orientation_, band_.at(0, 0), band_.stride(), part, oriented_);
    }
    const Rect place = orientation_.place(part, frameSize_);
    const MaskSet columns = masksOf({place.x, place.right()});
    for (MaskSet &row : std::span(dirty_).subspan(place.y, place.height))
        row |= columns;
}

void FrameConverter::pack()
{
    for (int y = 0; y < oriented_.size().height; ++y) {
        if (!dirty_[y])
            continue;
        packer_->pack(oriented_.row<std::uint32_t>(y), y, packed_.row<std::uint16_t>(y));
        dirty_[y] = masksOf({0, packed_.size().width});
    }
}

} // namespace ssd
