#include "update/diff.h"

#include <random>

#include <gtest/gtest.h>

namespace ssd
{
namespace
{

TEST(Diff, BothPathsMarkExactlyThePixelsThatWereChanged)
{
    std::mt19937 random(2);
    for (const int pixelBytes : {2, 4}) {
        for (int pixels = 1; pixels < 300; ++pixels) {
            // One byte more, so that the rows can start off their alignment.
            std::vector<std::byte> before(pixels * pixelBytes + 1);
            for (std::byte &byte : before)
                byte = static_cast<std::byte>(random());

            std::vector<std::byte> after = before;
            std::vector<Mask> expected(masksFor(pixels));
            MaskSet used = 0;
            const unsigned oneIn = 1u << random() % 7;
            for (int x = 0; x < pixels; ++x) {
                if (random() % oneIn != 0)
                    continue;
                after[1 + x * pixelBytes + random() % pixelBytes] ^= std::byte{1} << random() % 8;
                expected[x / 64] |= Mask{1} << x % 64;
                used |= 1u << x / 64;
            }

            for (const Path path : {Path::Plain, Path::Vector}) {
                std::vector<Mask> masks(masksFor(pixels), ~Mask{0});
                EXPECT_EQ(diffRow(&before[1], &after[1], pixels, pixelBytes, masks.data(), path),
                          used);
                ASSERT_EQ(masks, expected) << pixels << " pixels of " << pixelBytes << " bytes";
            }
        }
    }
}

} // namespace
} // namespace ssd
