#include "source/scanout.h"

#include <drm_fourcc.h>

#include "image/fitter.h"
#include "pixels.h"

namespace ssdfb::test
{

namespace
{

Pixels pixelsShown(const CrtcFramebuffer &scanout, const Bytes &memory)
{
    const Mode mode = modeOf(scanout);
    Fitter fitter(mode, {wholeOf(mode.size), wholeOf(mode.size)}, mode.size);
    return pixelsOf(fitter.update(ScanoutPicture(scanout, memory)).frame.value_or(ssd::Frame{}));
}

/// Where the T format keeps a pixel. It goes from pixel to address, as Mesa's vc4 driver does when
/// it draws, while the code under test goes from address to pixel.
std::size_t tiledOffset(int x, int y, int pixelBytes, int pitch)
{
    const int microWidth = pixelBytes == 4 ? 4 : 8;
    const int microX = x / microWidth;
    const int microY = y / 4;
    const int columns = pitch / pixelBytes / (8 * microWidth);
    const bool odd = (microY / 8 & 1) != 0;
    const int tile = microY / 8 * columns + (odd ? columns - 1 - microX / 8 : microX / 8);
    // The subtiles follow a Gray code, from the opposite corner in odd rows.
    const bool right = ((microX / 4 & 1) != 0) != odd;
    const bool lower = ((microY / 4 & 1) != 0) != odd;
    const int subtile = 2 * right + (right != lower);
    return 4096 * tile + 1024 * subtile + 64 * (microY % 4 * 4 + microX % 4) +
           pixelBytes * (y % 4 * microWidth + x % microWidth);
}

} // namespace

TEST(CrtcFramebuffer, EachFormatPutsOrangeWhereDrmFourccSays)
{
    struct Case {
        std::uint32_t format;
        Bytes memory;
        std::uint32_t shown;
    };
    const std::vector<Case> cases{
        {DRM_FORMAT_XRGB8888, bytesOf({0x10, 0x80, 0xff, 0x55}), 0xff8010},
        {DRM_FORMAT_ARGB8888, bytesOf({0x10, 0x80, 0xff, 0x55}), 0xff8010},
        {DRM_FORMAT_XBGR8888, bytesOf({0xff, 0x80, 0x10, 0x55}), 0xff8010},
        {DRM_FORMAT_RGBX8888, bytesOf({0x55, 0x10, 0x80, 0xff}), 0xff8010},
        {DRM_FORMAT_BGRA8888, bytesOf({0x55, 0xff, 0x80, 0x10}), 0xff8010},
        {DRM_FORMAT_XRGB2101010, bytesOf({0x40, 0x00, 0xf8, 0x3f}), 0xff8010},
        {DRM_FORMAT_XBGR2101010, bytesOf({0xff, 0x03, 0x08, 0x04}), 0xff8010},
        {DRM_FORMAT_RGB888, bytesOf({0x10, 0x80, 0xff}), 0xff8010},
        {DRM_FORMAT_BGR888, bytesOf({0xff, 0x80, 0x10}), 0xff8010},
        {DRM_FORMAT_RGB565, bytesOf({0x02, 0xf9}), 0xf902},
        {DRM_FORMAT_BGR565, bytesOf({0x1f, 0x11}), 0xf902},
        {DRM_FORMAT_XRGB1555, bytesOf({0x82, 0xfc}), 0xf902},
    };
    for (const auto &[format, memory, shown] : cases)
        EXPECT_EQ(pixelsShown({format, DRM_FORMAT_MOD_LINEAR, 0, 4, {0, 0, 1, 1}}, memory),
                  Pixels{shown})
            << std::hex << format;
}

TEST(CrtcFramebuffer, FollowsOffsetPitchAndView)
{
    Bytes memory;
    for (int word = 0; word < 15; ++word)
        memory.insert(memory.end(), {static_cast<std::byte>(word), {}});
    const CrtcFramebuffer scanout{DRM_FORMAT_RGB565, DRM_FORMAT_MOD_LINEAR, 6, 8, {2, 1, 2, 2}};
    EXPECT_EQ(pixelsShown(scanout, memory), (Pixels{9, 10, 13, 14}));

    memory.pop_back();
    EXPECT_TRUE(mentions(errorOf([&] { pixelsShown(scanout, memory); }), "does not hold"));
}

TEST(CrtcFramebuffer, SortsTheVc4sTilesAtBothDepths)
{
    const int pitch = 5 * 128;
    const Bytes memory = noise(std::size_t{pitch} * 128, 1);
    for (const int pixelBytes : {2, 4}) {
        for (const ssd::Rect view : {ssd::Rect{0, 0, pitch / pixelBytes, 128}, {37, 13, 99, 101}}) {
            Pixels expected;
            for (int y = view.y; y < view.bottom(); ++y) {
                for (int x = view.x; x < view.right(); ++x) {
                    std::uint32_t word = 0;
                    std::memcpy(&word, &memory[tiledOffset(x, y, pixelBytes, pitch)], pixelBytes);
                    expected.push_back(word & 0xffffff);
                }
            }
            const std::uint32_t format = pixelBytes == 2 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
            EXPECT_EQ(
                pixelsShown({format, DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED, 0, pitch, view}, memory),
                expected);
        }
    }
}

TEST(CrtcFramebuffer, ATiledBufferMustHoldItsLastTilesWhole)
{
    const CrtcFramebuffer scanout{
        DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED, 0, 128, {0, 0, 32, 33}};
    EXPECT_TRUE(mentions(errorOf([&] { pixelsShown(scanout, Bytes(8191)); }), "does not hold"));
    EXPECT_EQ(pixelsShown(scanout, Bytes(8192)).size(), 32U * 33);
}

TEST(CrtcFramebuffer, NamesWhatItCannotRead)
{
    const auto refusal = [](std::uint32_t format, std::uint64_t modifier) {
        return errorOf([&] { modeOf({format, modifier, 0, 256, {0, 0, 64, 64}}); });
    };
    EXPECT_TRUE(mentions(refusal(DRM_FORMAT_NV12, DRM_FORMAT_MOD_LINEAR), "format NV12"));
    EXPECT_TRUE(mentions(refusal(DRM_FORMAT_YUYV, DRM_FORMAT_MOD_LINEAR), "format YUYV"));
    EXPECT_TRUE(mentions(refusal(DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_BROADCOM_UIF), "UIF"));
    EXPECT_TRUE(mentions(refusal(DRM_FORMAT_XRGB8888, I915_FORMAT_MOD_X_TILED), "INTEL X_TILED"));
    EXPECT_TRUE(
        mentions(refusal(DRM_FORMAT_RGB888, DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED), "VC4_T_TILED"));
}

} // namespace ssdfb::test
