#include "chip/packing.h"

#include <algorithm>
#include <array>

#include "base/pixels.h"
#include "base/text.h"

namespace ssd
{
namespace
{

/// Even, so that pairs stay together; small, so that the bus rests only briefly between two.
constexpr std::size_t chunkPixels = 1024;

constexpr Word toRgb666(Word pixel)
{
    return (pixel >> 6 & 0x3f000) | (pixel >> 4 & 0xfc0) | (pixel >> 2 & 0x3f);
}

template <int width, int count>
Word *cut(Word bits, Word *out)
{
    for (int part = count - 1; part >= 0; --part)
        *out++ = bits >> part * width & ((1u << width) - 1);
    return out;
}

Word *packPairs(std::span<const Word> pixels, Word *out)
{
    for (; pixels.size() >= 2; pixels = pixels.subspan(2)) {
        *out++ = pixels[0] >> 8;
        *out++ = (pixels[0] & 0xff) << 8 | pixels[1] >> 16;
        *out++ = pixels[1] & 0xffff;
    }
    return pixels.empty() ? out : cut<16, 2>(pixels[0] << 8, out);
}

/// Returns the words, which are the pixels themselves where the two are alike.
std::span<const Word> pack(Packing packing, std::span<const Word> pixels, Word *buffer)
{
    const auto each = [&](auto packOne) {
        Word *out = buffer;
        for (const Word pixel : pixels)
            out = packOne(pixel, out);
        return std::span<const Word>(buffer, out);
    };

    switch (packing) {
    case Packing::Rgb565On16:
    case Packing::Rgb888On24:
        break;
    case Packing::Rgb565On8:
        return each([](Word pixel, Word *out) { return cut<8, 2>(pixel, out); });
    case Packing::Rgb666On18:
        return each([](Word pixel, Word *out) { return cut<18, 1>(toRgb666(pixel), out); });
    case Packing::Rgb666On9:
        return each([](Word pixel, Word *out) { return cut<9, 2>(toRgb666(pixel), out); });
    case Packing::Rgb888On16:
        return {buffer, packPairs(pixels, buffer)};
    case Packing::Rgb888On12:
        return each([](Word pixel, Word *out) { return cut<12, 2>(pixel, out); });
    case Packing::Rgb888On8:
        return each([](Word pixel, Word *out) { return cut<8, 3>(pixel, out); });
    case Packing::RedGreenThenLowBlue:
        return each([](Word pixel, Word *out) {
            return cut<16, 2>((pixel & 0xffff00) << 8 | (pixel & 0xff), out);
        });
    case Packing::RedGreenThenHighBlue:
        return each([](Word pixel, Word *out) { return cut<16, 2>(pixel << 8, out); });
    }
    return pixels;
}

/// In blocks, which compilers turn into a few vector instructions each.
template <typename Pixel>
void widen(std::span<const Pixel> pixels, Word *out)
{
    constexpr std::size_t block = 16;
    for (; pixels.size() >= block; pixels = pixels.subspan(block))
        out = std::copy_n(pixels.begin(), block, out);
    std::ranges::copy(pixels, out);
}

template <typename Pixel>
void writeChunks(CommandBus &bus, Packing packing, const Canvas &canvas, const Patch &patch)
{
    std::array<Word, chunkPixels> pixels;
    std::array<Word, 3 * chunkPixels> words;
    std::size_t filled = 0;
    const auto send = [&] {
        bus.writePixels(pack(packing, std::span(pixels).first(filled), words.data()));
        filled = 0;
    };

    for (int y = patch.y; y < patch.bottom(); ++y) {
        const int from = y == patch.y ? patch.firstLeft : patch.x;
        const int to = y == patch.bottom() - 1 ? patch.lastRight : patch.right();
        for (auto left = canvas.row<Pixel>(y).subspan(from, to - from); !left.empty();) {
            const std::size_t taken = std::min(left.size(), chunkPixels - filled);
            widen(left.first(taken), &pixels[filled]);
            left = left.subspan(taken);
            if ((filled += taken) == chunkPixels)
                send();
        }
    }
    if (filled > 0)
        send();
}

/// A packing as its reader sees it: a stream of words, in which each pixel takes some bits.
struct Stream {
    int wordBits;
    int pixelBits;
    Word (*colour)(Word bits);
};

Stream streamOf(Packing packing)
{
    constexpr auto from565 = [](Word p) {
        return (p << 8 & 0xf80000) | (p << 5 & 0xfc00) | (p << 3 & 0xf8);
    };
    constexpr auto from666 = [](Word p) {
        return (p << 6 & 0xfc0000) | (p << 4 & 0xfc00) | (p << 2 & 0xfc);
    };
    constexpr auto from888 = [](Word p) { return p; };
    // In the order of Packing.
    const Stream streams[] = {
        {16, 16, from565},
        {8, 16, from565},
        {18, 18, from666},
        {9, 18, from666},
        {24, 24, from888},
        {16, 24, from888},
        {12, 24, from888},
        {8, 24, from888},
        {16, 32, [](Word p) { return (p >> 8 & 0xffff00) | (p & 0xff); }},
        {16, 32, [](Word p) { return p >> 8; }},
    };
    return streams[static_cast<std::size_t>(packing)];
}

std::vector<int> distinct(std::vector<int> values)
{
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

} // namespace

int wordsPerPair(Packing packing)
{
    std::array<Word, 6> words{};
    return static_cast<int>(pack(packing, std::array<Word, 2>{}, words.data()).size());
}

void writePixels(CommandBus &bus, Packing packing, const Canvas &canvas, const Patch &patch)
{
    if (canvas.pixelBytes() == 2)
        writeChunks<std::uint16_t>(bus, packing, canvas, patch);
    else
        writeChunks<std::uint32_t>(bus, packing, canvas, patch);
}

void readPixels(BusReader &reader, Packing packing, std::span<std::uint32_t> pixels)
{
    const auto [wordBits, pixelBits, colour] = streamOf(packing);
    std::array<Word, 3 * (RamAccess::longestRead + 1)> buffer;
    const auto words =
        std::span(buffer).first((pixels.size() * pixelBits + wordBits - 1) / wordBits);
    reader.read(Dc::Data, words);

    auto pixel = pixels.begin();
    std::uint64_t bits = 0;
    int waiting = 0;
    for (const Word word : words) {
        bits = bits << wordBits | word;
        if ((waiting += wordBits) < pixelBits)
            continue;
        waiting -= pixelBits;
        *pixel++ = colour(static_cast<Word>(bits >> waiting));
        bits &= (std::uint64_t{1} << waiting) - 1;
    }
}

Mismatch comparePixels(std::span<const std::uint32_t> read, const Canvas &canvas, const Rect &run,
                       std::uint32_t mask)
{
    std::uint32_t differences = 0;
    std::uint32_t digest = 0;
    for (int x = run.x; const std::uint32_t pixel : read) {
        const std::uint32_t wanted =
            canvas.pixelBytes() == 2
                ? fromRgb565<std::uint32_t>(canvas.row<std::uint16_t>(run.y)[x])
                : canvas.row<std::uint32_t>(run.y)[x];
        differences |= pixel ^ wanted;
        digest = addToDigest(digest, pixel & mask);
        ++x;
    }
    return differences & mask ? Mismatch(digest) : std::nullopt;
}

void resolveDepth(Settings &settings, std::span<const PixelMode> modes, Problems &problems)
{
    const int width = widthAtChip(settings.bus);
    std::vector<int> widths;
    std::vector<int> depths;
    for (const PixelMode &mode : modes) {
        widths.push_back(mode.width);
        if (mode.width == width)
            depths.push_back(mode.depth);
    }

    const auto chip = nameOf(settings.panel.chip);
    std::optional<int> &depth = settings.panel.depth;
    if (depths.empty())
        problems.error("bus.width", "the {} has no bus of {} lines; width must be {}", chip, width,
                       oneOf(distinct(widths)));
    else if (!depth)
        depth = depths.front();
    else if (std::ranges::count(depths, *depth) == 0)
        problems.error("panel.depth", "the {} takes no depth of {} in words of {} bits; use {}",
                       chip, *depth, width, oneOf(distinct(depths)));
}

const PixelMode &pixelModeOf(const Settings &resolved, std::span<const PixelMode> modes)
{
    return *std::ranges::find_if(modes, [&](const PixelMode &mode) {
        return mode.width == widthAtChip(resolved.bus) && mode.depth == resolved.panel.depth;
    });
}

} // namespace ssd
