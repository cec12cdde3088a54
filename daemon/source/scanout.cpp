#include "source/scanout.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>

#include <drm_fourcc.h>
#include <fmt/core.h>
#include <xf86drm.h>

#include "base/geometry.h"
#include "source/vc4_tile.h"

namespace ssdfb
{

namespace
{

struct DrmFormat {
    std::uint32_t opaque;
    std::uint32_t withAlpha;
    PixelLayout layout;
};

constexpr auto drmFormats = std::to_array<DrmFormat>({
    {DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, {32, {16, 8}, {8, 8}, {0, 8}}},
    {DRM_FORMAT_XBGR8888, DRM_FORMAT_ABGR8888, {32, {0, 8}, {8, 8}, {16, 8}}},
    {DRM_FORMAT_RGBX8888, DRM_FORMAT_RGBA8888, {32, {24, 8}, {16, 8}, {8, 8}}},
    {DRM_FORMAT_BGRX8888, DRM_FORMAT_BGRA8888, {32, {8, 8}, {16, 8}, {24, 8}}},
    {DRM_FORMAT_XRGB2101010, DRM_FORMAT_ARGB2101010, {32, {20, 10}, {10, 10}, {0, 10}}},
    {DRM_FORMAT_XBGR2101010, DRM_FORMAT_ABGR2101010, {32, {0, 10}, {10, 10}, {20, 10}}},
    {DRM_FORMAT_RGB888, DRM_FORMAT_RGB888, {24, {16, 8}, {8, 8}, {0, 8}}},
    {DRM_FORMAT_BGR888, DRM_FORMAT_BGR888, {24, {0, 8}, {8, 8}, {16, 8}}},
    {DRM_FORMAT_RGB565, DRM_FORMAT_RGB565, {16, {11, 5}, {5, 6}, {0, 5}}},
    {DRM_FORMAT_BGR565, DRM_FORMAT_BGR565, {16, {0, 5}, {5, 6}, {11, 5}}},
    {DRM_FORMAT_XRGB1555, DRM_FORMAT_ARGB1555, {16, {10, 5}, {5, 5}, {0, 5}}},
});

/// Takes over a name that libdrm has allocated.
std::string libdrmName(char *name)
{
    const std::unique_ptr<char, decltype(&std::free)> owned(name, std::free);
    return name ? name : "unknown";
}

} // namespace

Mode modeOf(const CrtcFramebuffer &scanout)
{
    const auto *known = std::ranges::find_if(drmFormats, [&](const DrmFormat &row) {
        return row.opaque == scanout.format || row.withAlpha == scanout.format;
    });
    if (known == drmFormats.end())
        throw ssd::Error(fmt::format("cannot read its format {}; have the program that draws use "
                                     "packed RGB of 16 to 32 bits, such as XRGB8888, and not YUV",
                                     libdrmName(drmGetFormatName(scanout.format))));

    const bool tiled =
        scanout.modifier == DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED && known->layout.bitsPerPixel != 24;
    if (scanout.modifier != DRM_FORMAT_MOD_LINEAR && !tiled)
        throw ssd::Error(fmt::format("cannot read its modifier {} {} ({:#x}); have the program "
                                     "that draws use linear buffers, or render in software",
                                     libdrmName(drmGetFormatModifierVendor(scanout.modifier)),
                                     libdrmName(drmGetFormatModifierName(scanout.modifier)),
                                     scanout.modifier));
    return {sizeOf(scanout.view), known->layout};
}

ScanoutPicture::ScanoutPicture(const CrtcFramebuffer &scanout, std::span<const std::byte> memory)
    : memory_(memory), raster_{modeOf(scanout).layout, scanout.offset, scanout.pitch},
      view_(scanout.view), tiled_(scanout.modifier != DRM_FORMAT_MOD_LINEAR)
{
    const int tileRows = (view_.bottom() + Vc4Tile::rows - 1) / Vc4Tile::rows;
    const std::uint64_t end = tiled_ ? raster_.offsetOf(0, tileRows * Vc4Tile::rows)
                                     : raster_.end({view_.right(), view_.bottom()});
    if (end > memory.size() || raster_.layout.bytes(view_.right()) > raster_.stride ||
        (tiled_ && raster_.stride % Vc4Tile::rowBytes != 0))
        throw ssd::Error(fmt::format("its buffer of {} bytes, with a pitch of {}, does not hold "
                                     "its {}x{} picture",
                                     memory.size(), raster_.stride, view_.width, view_.height));
}

void ScanoutPicture::copy(ssd::Rect part, std::byte *to) const
{
    part.x += view_.x;
    part.y += view_.y;
    if (tiled_)
        copyTiled(part, to);
    else
        copyLinear(part, to);
}

void ScanoutPicture::copyLinear(ssd::Rect part, std::byte *to) const
{
    const std::size_t rowBytes = raster_.layout.bytes(part.width);
    for (int y = part.y; y < part.bottom(); ++y, to += rowBytes)
        std::memcpy(to, &memory_[static_cast<std::size_t>(raster_.offsetOf(part.x, y))], rowBytes);
}

void ScanoutPicture::copyTiled(ssd::Rect part, std::byte *to) const
{
    const PixelLayout &layout = raster_.layout;
    const auto tileWidth = static_cast<int>(Vc4Tile::rowBytes / layout.bytes());
    const auto columns = static_cast<int>(raster_.stride / Vc4Tile::rowBytes);

    for (int top = part.y - part.y % Vc4Tile::rows; top < part.bottom(); top += Vc4Tile::rows) {
        const bool odd = top / Vc4Tile::rows % 2 != 0;
        const auto tiles = memory_.subspan(static_cast<std::size_t>(raster_.offsetOf(0, top)));
        for (int index = 0; index < columns; ++index) {
            // Odd rows of tiles run from right to left.
            const int left = (odd ? columns - 1 - index : index) * tileWidth;
            const ssd::Rect shared = overlap(part, {left, top, tileWidth, Vc4Tile::rows});
            if (shared.empty())
                continue;
            const Vc4Tile tile(tiles.subspan(index * Vc4Tile::bytes).first<Vc4Tile::bytes>(), odd);
            for (int y = shared.y; y < shared.bottom(); ++y)
                std::memcpy(to + layout.bytes((y - part.y) * part.width + shared.x - part.x),
                            tile.row(y - top) + layout.bytes(shared.x - left),
                            layout.bytes(shared.width));
        }
    }
}

} // namespace ssdfb
