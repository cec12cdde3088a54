#include "image/fitter.h"

#include <algorithm>

#include "pixels.h"

namespace ssdfb::test
{

namespace
{

constexpr PixelLayout rgb565{16, {11, 5}, {5, 6}, {0, 5}};
constexpr PixelLayout bgr565{16, {0, 5}, {5, 6}, {11, 5}};
constexpr PixelLayout rgb888{24, {16, 8}, {8, 8}, {0, 8}};
constexpr PixelLayout xrgb8888{32, {16, 8}, {8, 8}, {0, 8}};

/// Noise in packed rows, which notes what was read of it.
struct NoisePicture final : Picture {
    explicit NoisePicture(const Mode &mode)
        : mode(mode), bytes(noise(mode.layout.bytes(mode.size.area()), 1))
    {
    }

    std::byte *at(int x, int y) { return &bytes[mode.layout.bytes(y * mode.size.width + x)]; }

    void copy(ssd::Rect part, std::byte *to) const override
    {
        reads.push_back(part);
        for (int y = part.y; y < part.bottom(); ++y)
            to = std::copy_n(&bytes[mode.layout.bytes(y * mode.size.width + part.x)],
                             mode.layout.bytes(part.width), to);
    }

    Fitter fitter(ssd::Size frame, Scaling scaling, std::optional<ssd::Rect> crop = {}) const
    {
        return {mode, place(mode.size, crop, scaling, frame), frame};
    }

    Mode mode;
    Bytes bytes;
    mutable std::vector<ssd::Rect> reads;
};

Pixels fitted(Fitter &&fitter, const Picture &picture)
{
    return pixelsOf(fitter.update(picture).frame.value_or(ssd::Frame{}));
}

/// The mean of one byte of the XRGB8888 pixels under pixel (x, y) of the stretched picture.
double areaMean(NoisePicture &picture, ssd::Size frame, int x, int y, int byte)
{
    const double stepX = double(picture.mode.size.width) / frame.width;
    const double stepY = double(picture.mode.size.height) / frame.height;
    const auto covered = [](int pixel, int target, double step) {
        return std::min(pixel + 1.0, (target + 1) * step) - std::max(pixel + 0.0, target * step);
    };
    double sum = 0;
    for (int row = int(y * stepY); covered(row, y, stepY) > 1e-9; ++row)
        for (int column = int(x * stepX); covered(column, x, stepX) > 1e-9; ++column)
            sum += covered(row, y, stepY) * covered(column, x, stepX) *
                   std::to_integer<int>(picture.at(column, row)[byte]);
    return sum / (stepX * stepY);
}

bool holds(ssd::Rect rect, int x, int y)
{
    return x >= rect.x && x < rect.right() && y >= rect.y && y < rect.bottom();
}

} // namespace

TEST(Placement, FitsFillsAndStretches)
{
    struct Case {
        ssd::Size picture;
        std::optional<ssd::Rect> crop;
        Scaling scaling;
        ssd::Rect from;
        ssd::Rect to;
    };
    const std::vector<Case> cases{
        {{1920, 1080}, {}, Scaling::Fit, {0, 0, 1920, 1080}, {0, 15, 800, 450}},
        {{1920, 1080}, {}, Scaling::Fill, {60, 0, 1800, 1080}, {0, 0, 800, 480}},
        {{1920, 1080}, {}, Scaling::Stretch, {0, 0, 1920, 1080}, {0, 0, 800, 480}},
        {{320, 240}, {}, Scaling::Fit, {0, 0, 320, 240}, {80, 0, 640, 480}},
        {{320, 240}, {}, Scaling::Fill, {0, 24, 320, 192}, {0, 0, 800, 480}},
        {{8192, 1}, {}, Scaling::Fit, {0, 0, 8192, 1}, {0, 239, 800, 1}},
        {{1024, 768}, {{24, 8, 800, 480}}, Scaling::Fit, {24, 8, 800, 480}, {0, 0, 800, 480}},
        {{640, 480}, {{400, 0, 800, 480}}, Scaling::Fit, {400, 0, 240, 480}, {280, 0, 240, 480}},
    };
    for (const Case &each : cases) {
        const Placement placed = place(each.picture, each.crop, each.scaling, {800, 480});
        EXPECT_EQ(placed.from, each.from) << "case " << &each - cases.data();
        EXPECT_EQ(placed.to, each.to) << "case " << &each - cases.data();
    }
}

TEST(Placement, RefusesACropThatMissesThePicture)
{
    const auto miss = [] { place({640, 480}, {{640, 0, 10, 10}}, Scaling::Fit, {800, 480}); };
    EXPECT_TRUE(mentions(errorOf(miss), "misses its 640x480 picture"));
}

TEST(Fitter, HandsMatchingPixelsOnUntouched)
{
    for (const PixelLayout &layout : {rgb565, xrgb8888}) {
        const NoisePicture picture({{40, 70}, layout});
        Fitter fitter = picture.fitter({40, 70}, Scaling::Fit);
        EXPECT_TRUE(std::ranges::equal(fitter.update(picture).frame.value_or(ssd::Frame{}).bytes,
                                       picture.bytes));
    }
}

TEST(Fitter, ReadsOnlyTheCropOnceAndInOrder)
{
    NoisePicture picture({{200, 200}, rgb888});
    const ssd::Rect crop{7, 45, 51, 100};
    const Pixels pixels = fitted(picture.fitter({51, 100}, Scaling::Fit, crop), picture);

    int next = crop.y;
    for (const ssd::Rect read : picture.reads) {
        EXPECT_EQ(read, (ssd::Rect{crop.x, next, crop.width, read.height}));
        next = read.bottom();
    }
    EXPECT_EQ(next, crop.bottom());
    for (int index = 0; index < crop.area(); ++index)
        ASSERT_EQ(std::memcmp(&pixels[index], picture.at(7 + index % 51, 45 + index / 51), 3), 0);
}

TEST(Fitter, AScaledPixelIsTheMeanOfTheAreaThatItCovers)
{
    const ssd::Size frame{80, 48};
    for (const ssd::Size size :
         {ssd::Size{160, 96}, {192, 108}, {103, 77}, {640, 48}, {40, 16}, {33, 35}, {60, 200}}) {
        NoisePicture picture({size, xrgb8888});
        const Pixels pixels = fitted(picture.fitter(frame, Scaling::Stretch), picture);
        double worst = 0;
        for (int index = 0; index < frame.area(); ++index)
            for (int byte = 0; byte < 3; ++byte)
                worst = std::max(worst, std::abs((pixels[index] >> 8 * byte & 0xff) -
                                                 areaMean(picture, frame, index % frame.width,
                                                          index / frame.width, byte)));
        EXPECT_LT(worst, 3) << size.width << 'x' << size.height;
    }
}

TEST(Fitter, AFlatColourStaysExactUpToTheBlackBars)
{
    for (const PixelLayout &layout : {rgb565, xrgb8888}) {
        NoisePicture picture({{192, 108}, layout});
        std::ranges::fill(picture.bytes, std::byte{0xc6});
        const Pixels pixels = fitted(picture.fitter({80, 49}, Scaling::Fit), picture);
        const std::uint32_t colour = layout == rgb565 ? 0xc6c6 : 0xc6c6c6;
        for (int index = 0; index < 80 * 49; ++index)
            ASSERT_EQ(pixels[index], holds({0, 2, 80, 45}, index % 80, index / 80) ? colour : 0);
    }
}

TEST(Fitter, RedoesNothingForAStillPictureAndLittleForASmallChange)
{
    NoisePicture picture({{640, 480}, bgr565});
    Fitter fitter = picture.fitter({320, 240}, Scaling::Fit);
    const FittedFrame first = fitter.update(picture);
    EXPECT_TRUE(first.frame);
    EXPECT_FALSE(first.damage);
    EXPECT_FALSE(fitter.update(picture).frame);

    *picture.at(300, 200) ^= std::byte{0xff};
    const ssd::Rect damage = fitter.update(picture).damage.value_or(ssd::Rect{});
    EXPECT_TRUE(holds(damage, 150, 100));
    EXPECT_LT(damage.area(), 320 * 240 / 100);
    EXPECT_FALSE(fitter.update(picture).frame);
}

TEST(Fitter, PartialUpdatesEqualAFreshStartAndStayInsideTheirDamage)
{
    std::mt19937 random(7);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };

    for (int round = 0; round < 200; ++round) {
        const std::array layouts{rgb565, bgr565, rgb888, xrgb8888};
        const ssd::Size size{1 + below(200), 1 + below(100)};
        NoisePicture picture({size, layouts.at(below(4))});
        const ssd::Rect crop{below(size.width) / 3, below(size.height) / 3, 150, 90};
        const ssd::Size frame = round % 4 == 0 ? sizeOf(overlap(crop, wholeOf(size)))
                                               : ssd::Size{8 + below(90), 8 + below(60)};
        const auto scaling = static_cast<Scaling>(below(3));
        Fitter fitter = picture.fitter(frame, scaling, crop);
        Pixels screen = pixelsOf(fitter.update(picture).frame.value_or(ssd::Frame{}));

        for (int step = 0; step < 4; ++step) {
            for (int count = 1 + below(4); count > 0; --count)
                picture.bytes[random() % picture.bytes.size()] ^= std::byte{0xff};
            const FittedFrame update = fitter.update(picture);
            const Pixels pixels = pixelsOf(update.frame.value_or(ssd::Frame{}));
            for (int index = 0; index < std::ssize(pixels); ++index)
                if (holds(update.damage.value_or(wholeOf(frame)), index % frame.width,
                          index / frame.width))
                    screen[index] = pixels[index];
            ASSERT_EQ(screen, fitted(picture.fitter(frame, scaling, crop), picture)) << round;
        }
    }
}

} // namespace ssdfb::test
