#pragma once

#include <optional>

#include "chip/ram.h"
#include "update/convert.h"
#include "update/diff.h"
#include "update/orient.h"

namespace ssd
{

/// Turns frames into the picture that the chip should hold, and works only where they changed.
class FrameConverter
{
public:
    FrameConverter(Size frameSize, Orientation orientation, const RamTraits &ram, bool dither);

    /// Returns whether the frame differs from the last. Throws if it is not of the right size.
    bool update(const Frame &frame, std::optional<Rect> damage);

    /// In the chip's pixels or words, and in the order of the screen.
    const Canvas &picture() const { return packer_ ? packed_ : oriented_; }

    /// Where a row of the picture may have changed since markClean().
    MaskSet dirty(int y) const { return dirty_[y]; }
    void markClean();

private:
    bool isDirect() const;
    void setFormat(PixelFormat format);
    Rect copyChanges(const Frame &frame, const Rect &band);
    void render(const Rect &part);
    void pack();

    Size frameSize_;
    Orientation orientation_;
    Conversion conversion_;
    const RowPacker *packer_;

    Canvas source_; ///< the last frame as it came; empty if that is `oriented_` itself
    Canvas band_;
    Canvas oriented_;
    Canvas packed_;
    std::vector<Mask> masks_;
    std::vector<MaskSet> dirty_;
    bool hasFormat_ = false;
};

} // namespace ssd
