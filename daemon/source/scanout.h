// The formats and tilings of DRM framebuffers, as drm_fourcc.h defines them.
#pragma once

#include <cstdint>
#include <span>

#include "image/picture.h"

namespace ssdfb
{

/// A DRM framebuffer, and the part of it that a CRTC shows.
struct CrtcFramebuffer {
    std::uint32_t format = 0;   ///< DRM_FORMAT_*
    std::uint64_t modifier = 0; ///< DRM_FORMAT_MOD_*
    std::uint32_t offset = 0;
    std::uint32_t pitch = 0;
    ssd::Rect view;
};

/// Throws an ssd::Error that names the format or the modifier, if it cannot be read.
Mode modeOf(const CrtcFramebuffer &scanout);

class ScanoutPicture final : public Picture
{
public:
    /// Throws like modeOf(), and if `memory` is too short.
    ScanoutPicture(const CrtcFramebuffer &scanout, std::span<const std::byte> memory);

    void copy(ssd::Rect part, std::byte *to) const override;

private:
    void copyLinear(ssd::Rect part, std::byte *to) const;
    void copyTiled(ssd::Rect part, std::byte *to) const;

    std::span<const std::byte> memory_;
    Raster raster_;
    ssd::Rect view_;
    bool tiled_;
};

} // namespace ssdfb
