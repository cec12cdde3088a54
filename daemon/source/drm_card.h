#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "source/scanout.h"

namespace ssdfb
{

/// The path of the first card that has connectors. Throws if there is none.
std::string firstCardWithOutputs();

/// A DRM card that we only look at. What is asked at each poll goes by drmIoctl(), for libdrm's
/// wrappers would allocate.
class DrmCard final
{
public:
    struct Crtc {
        std::uint32_t framebuffer = 0; ///< of the primary plane; 0 for none
        bool lit = false;              ///< has a framebuffer, and is not blanked
        ssd::Rect view;
    };

    struct Framebuffer {
        CrtcFramebuffer scanout;
        ssd::UniqueFd dmaBuffer;
    };

    explicit DrmCard(const std::string &path);

    int crtcCount() const { return static_cast<int>(crtcIds_.size()); }
    /// Throws ssd::SystemError once the card is gone.
    Crtc crtc(int index) const;
    /// Empty if it has been removed since crtc().
    std::optional<Framebuffer> framebufferOf(const Crtc &crtc) const;

private:
    bool active(std::uint32_t crtcId) const;

    ssd::UniqueFd device_;
    std::vector<std::uint32_t> crtcIds_;
    std::optional<std::uint32_t> activeProperty_; ///< only atomic drivers have one
};

} // namespace ssdfb
