#include "rig.h"

#include <algorithm>
#include <cstring>
#include <numeric>

#include <fmt/core.h>

#include "settings/resolve.h"
#include "settings/wiring.h"

namespace ssd::test
{

Picture::Picture(Size size, PixelFormat format)
    : size_(size), format_(format), bytes_(size.area() * bytesPerPixel(format))
{
}

std::byte *Picture::at(int x, int y)
{
    return &bytes_[(y * size_.width + x) * bytesPerPixel(format_)];
}

void Picture::fill(const Rect &rect, std::uint32_t raw)
{
    for (int y = rect.y; y < rect.bottom(); ++y)
        for (int x = rect.x; x < rect.right(); ++x)
            std::memcpy(at(x, y), &raw, bytesPerPixel(format_));
}

void Picture::noise(const Rect &rect, Random &random)
{
    for (int y = rect.y; y < rect.bottom(); ++y)
        for (int x = rect.x; x < rect.right(); ++x)
            fill({x, y, 1, 1}, static_cast<std::uint32_t>(random()));
}

void Picture::scroll(int top, int bottom, int by)
{
    const int rows = bottom - top - std::abs(by);
    if (rows > 0)
        std::memmove(at(0, top + std::max(-by, 0)), at(0, top + std::max(by, 0)),
                     rows * size_.width * bytesPerPixel(format_));
}

Rect Picture::changeSomehow(Random &random)
{
    const auto [width, height] = size_;
    Rect rect{below(width, random), below(height, random)};
    rect.width = 1 + below(std::min(width - rect.x, 70), random);
    rect.height = 1 + below(std::min(height - rect.y, 40), random);

    switch (below(6, random)) {
    case 0:
        fill(rect, static_cast<std::uint32_t>(random()));
        return rect;
    case 1:
        noise(rect, random);
        return rect;
    case 2:
        for (int n = rect.area() / 9; n >= 0; --n)
            noise({rect.x + below(rect.width, random), rect.y + below(rect.height, random), 1, 1},
                  random);
        return rect;
    case 3:
        for (const int x : {0, width - 1})
            for (const int y : {0, height - 1})
                noise({x, y, 1, 1}, random);
        break;
    case 4:
        scroll(0, height, below(21, random) - 10);
        break;
    default:
        scroll(below(height / 8 + 1, random), height - below(height / 8 + 1, random),
               below(21, random) - 10);
    }
    return {0, 0, width, height};
}

std::uint32_t Picture::colour(int x, int y) const
{
    std::uint32_t raw = 0;
    const int bytes = bytesPerPixel(format_);
    std::memcpy(&raw, &bytes_[(y * size_.width + x) * bytes], bytes);
    if (format_ == PixelFormat::Xrgb8888)
        return raw & 0xffffff;
    return raw / 2048 * 8 << 16 | raw / 32 % 64 * 4 << 8 | raw % 32 * 8;
}

Settings ssd1289()
{
    return {.panel = {.chip = Chip::Ssd1289}, .bus = {.port = PortType::Sim}};
}

Settings ssd196x(Size glass, Chip chip)
{
    const Frequency pixelClock{std::int64_t{60} * (glass.width + 100) * (glass.height + 40)};
    return {.panel = {.chip = chip, .width = glass.width, .height = glass.height},
            .timing = {10_MHz, pixelClock, 40, 20, 40, 15, 10, 15},
            .bus = {.port = PortType::Sim}};
}

void shufflePins(Settings &settings, Random &random)
{
    std::vector<int> lines(28);
    std::iota(lines.begin(), lines.end(), 0);
    if (usesSpidev(settings.bus.type))
        std::erase_if(lines, [](int line) { return line >= 8 && line <= 11; });
    const auto take = [&](Line &line) {
        const auto chosen = lines.begin() + below(static_cast<int>(lines.size()), random);
        line = *chosen;
        lines.erase(chosen);
    };

    settings.pins = resolve(settings).pins;
    std::ranges::for_each(settings.pins.data, take);
    std::ranges::for_each(settings.pins.address, take);
    for (auto &[signal, line] : settings.pins.control)
        take(line);
}

Rig::Rig(const Settings &given)
    : settings(given), board(simulatedModule(given), simulatedWiring(given))
{
    reopen();
}

void Rig::reopen()
{
    const Log log = [this](Severity severity, const std::string &line) {
        if (severity != Severity::Info)
            warnings.push_back(line);
    };
    panel.reset();
    panel = openPanel(settings, log, board);
}

testing::AssertionResult Rig::shows(const Picture &picture, std::uint32_t mask) const
{
    const Image glass = board.glass();
    for (int y = 0; y < picture.size().height; ++y) {
        for (int x = 0; x < picture.size().width; ++x) {
            // A quarter turn counter-clockwise brings the top right corner to the top left.
            Size size = picture.size();
            int across = settings.panel.mirror ? size.width - 1 - x : x;
            int down = y;
            for (int turned = 0; turned < settings.panel.rotate; turned += 90) {
                const int fromRight = size.width - 1 - across;
                across = down;
                down = fromRight;
                size = {size.height, size.width};
            }
            if (size != glass.size)
                return testing::AssertionFailure() << "the glass has another size";
            if ((glass.at(across, down) ^ picture.colour(x, y)) & mask)
                return testing::AssertionFailure() << fmt::format(
                           "the glass has {:06x} at {},{} for {:06x} at {},{}",
                           glass.at(across, down), across, down, picture.colour(x, y), x, y);
        }
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult Rig::brokeNoRule() const
{
    if (board.violations().empty())
        return testing::AssertionSuccess();
    auto failure = testing::AssertionFailure();
    for (const auto &[rule, detail, count] : board.violations())
        failure << fmt::format("\n{} ({}): {}", rule, count, detail);
    return failure;
}

} // namespace ssd::test
