#include "source/drm_source.h"

#include <utility>

#include <fmt/core.h>

namespace ssdfb
{

DrmSource::DrmSource(const std::string &path, const SourceSettings &settings,
                     const SourceContext &context)
    : PolledSource(path, settings, context), wantedCrtc_(settings.crtc)
{
}

SourceEvent DrmSource::poll()
{
    try {
        return pollCard(hold_ ? *hold_ : hold_.emplace(Hold{DrmCard(path())}));
    } catch (const ssd::SystemError &error) {
        // Other faults keep the card open, for each opening may make us master for an instant.
        if (error.code() == ENODEV)
            hold_.reset();
        throw;
    }
}

DrmCard::Crtc DrmSource::chooseCrtc(const DrmCard &card) const
{
    if (wantedCrtc_) {
        if (*wantedCrtc_ < 0 || *wantedCrtc_ >= card.crtcCount())
            throw ssd::Error(
                fmt::format("it has no CRTC {}; set crtc to at most {}, or leave it out",
                            *wantedCrtc_, card.crtcCount() - 1));
        return card.crtc(*wantedCrtc_);
    }
    DrmCard::Crtc best;
    for (int index = 0; index < card.crtcCount() && !best.lit; ++index)
        if (const DrmCard::Crtc crtc = card.crtc(index); crtc.lit || best.framebuffer == 0)
            best = crtc;
    return best;
}

SourceEvent DrmSource::pollCard(Hold &hold)
{
    const DrmCard::Crtc crtc = chooseCrtc(hold.card);
    if (std::exchange(hold.hadFramebuffer, crtc.framebuffer != 0) && crtc.framebuffer == 0) {
        // The program has left. The kernel brings the console back only once the card is closed
        // by all who have it open.
        hold_.reset();
        return {};
    }
    if (!crtc.lit) {
        hold.maps = {};
        return screenOff();
    }

    const auto framebuffer = hold.card.framebufferOf(crtc);
    if (!framebuffer)
        return {};
    const Mode mode = modeOf(framebuffer->scanout);
    const ScanoutPicture picture(framebuffer->scanout, hold.maps.map(framebuffer->dmaBuffer));
    const DmaBufferAccess access(framebuffer->dmaBuffer);
    return show(mode, picture);
}

} // namespace ssdfb
