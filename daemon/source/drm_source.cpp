#include "source/drm_source.h"

#include <utility>

#include <fmt/core.h>

namespace ssdfb
{

DrmSource::DrmSource(const SourceSettings &settings, const SourceContext &context)
    : PolledSource(settings.path.value_or("/dev/dri"), settings, context),
      wantedCard_(settings.path), wantedCrtc_(settings.crtc),
      headlessAdvice_(fmt::format(
          "no output is in use; on a Raspberry Pi with no monitor, add video=HDMI-A-1:{}x{}@60D to "
          "the line in /boot/firmware/cmdline.txt, and reboot",
          context.size.width, context.size.height))
{
}

SourceEvent DrmSource::poll()
{
    try {
        return pollCard(hold_ ? *hold_ : hold_.emplace(Hold{openCard()}));
    } catch (const ssd::SystemError &error) {
        // Other faults keep the card open, for each opening may make us master for an instant.
        if (error.code() == ENODEV)
            hold_.reset();
        throw;
    }
}

DrmCard DrmSource::openCard()
{
    const std::string card = wantedCard_ ? *wantedCard_ : firstCardWithOutputs();
    if (!wantedCard_)
        logOnce("the first card with outputs is " + card);
    return DrmCard(card);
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
        if (crtc.framebuffer == 0)
            logOnce(headlessAdvice_);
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
