#pragma once

#include <optional>
#include <string>

#include "image/fitter.h"
#include "log/status_log.h"
#include "source/source.h"

namespace ssdfb
{

/// What file, fbdev and drm share: they look at a picture that someone else draws, fit it to the
/// panel, and recover from every fault. Meanwhile the panel keeps its last frame.
class PolledSource : public Source
{
public:
    PolledSource(const std::string &path, const SourceSettings &settings,
                 const SourceContext &context);

    SourceEvent read() final;
    std::optional<Viewport> viewport() const final
    {
        return fitter_ ? std::optional(fitter_->viewport()) : std::nullopt;
    }
    std::string trouble() const final { return trouble_; }

protected:
    /// Finds the picture afresh, and returns show() or screenOff(). The text of an ssd::Error is
    /// logged after the path.
    virtual SourceEvent poll() = 0;

    SourceEvent show(const Mode &mode, const Picture &picture);
    /// Blanks the panel, because the source's screen is off.
    SourceEvent screenOff();
    /// Logs the text once, unless this poll ends a fault and says so anyway.
    void logOnce(std::string_view text);

    const std::string &path() const { return path_; }

private:
    std::string path_;
    std::optional<ssd::Rect> crop_;
    Scaling scaling_;
    ssd::Size frameSize_;
    StatusLog status_;
    std::shared_ptr<Fitter> fitter_;
    bool screenOff_ = false;
    std::string trouble_;
    std::string lastLogged_; ///< since the last fault
};

} // namespace ssdfb
