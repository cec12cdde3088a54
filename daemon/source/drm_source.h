#pragma once

#include <optional>

#include "source/dma_buffers.h"
#include "source/drm_card.h"
#include "source/polled_source.h"

namespace ssdfb
{

/// Mirrors the primary plane of a CRTC.
class DrmSource final : public PolledSource
{
public:
    DrmSource(const SourceSettings &settings, const SourceContext &context);

private:
    /// All that we hold of a card, and let go of at once.
    struct Hold {
        DrmCard card;
        DmaBufferMaps maps;
        bool hadFramebuffer = false;
    };

    SourceEvent poll() override;
    DrmCard openCard();
    /// The wanted one; or else the first that is lit, or failing that has a framebuffer.
    DrmCard::Crtc chooseCrtc(const DrmCard &card) const;
    SourceEvent pollCard(Hold &hold);

    std::optional<std::string> wantedCard_;
    std::optional<int> wantedCrtc_;
    std::string headlessAdvice_;
    std::optional<Hold> hold_;
};

} // namespace ssdfb
