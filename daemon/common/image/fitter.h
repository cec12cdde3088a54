#pragma once

#include <optional>
#include <string>

#include "image/picture_cache.h"
#include "image/placement.h"
#include "image/scaler.h"

namespace ssdfb
{

struct FittedFrame {
    std::optional<ssd::Frame> frame;
    std::optional<ssd::Rect> damage; ///< nothing outside it has changed since the last frame
};

/// Makes the panel's frames from pictures of one mode. It converts and scales only if it must, and
/// only what has changed.
class Fitter final
{
public:
    Fitter(const Mode &mode, const Placement &placement, ssd::Size frame);
    Fitter(const Fitter &) = delete;
    Fitter &operator=(const Fitter &) = delete;

    /// Has no frame if nothing has changed. After an exception, make a new Fitter.
    FittedFrame update(const Picture &picture);

    const Mode &mode() const { return mode_; }
    Viewport viewport() const { return {mode_.size, placement_}; }
    /// What it does, for the log.
    std::string describe() const;

private:
    struct Conversion {
        PixelConverter converter;
        PixelBuffer buffer;
    };

    /// The unscaled picture in one of libssd's formats.
    PixelBuffer &converted() { return conversion_ ? conversion_->buffer : cache_.buffer(); }
    void convert(ssd::Rect change);

    Mode mode_;
    Placement placement_;
    PictureCache cache_;
    std::optional<Conversion> conversion_;
    std::optional<Scaler> scaler_;
    bool first_ = true;
};

} // namespace ssdfb
