#include "update/scroll.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace ssd
{
namespace
{

constexpr int mostProbes = 24;
constexpr int probePixels = 64;
/// A probe's one vote is split among its matches. With more of them than this, it abstains.
constexpr int mostMatches = 12;
constexpr int wholeVote = 60;

/// In pixels. Dilating each change over eight stands for the gaps bridged and the moves made.
int estimateOf(std::span<const Mask> masks)
{
    constexpr Dilation overEight(7);
    int pixels = 0;
    for (const Mask mask : masks)
        pixels += mask ? countPixels(overEight(mask)) : 0;
    return pixels;
}

/// The first changed pixel from mask `first` on that also differs from its right neighbour.
std::optional<int> findDetail(const Canvas &wanted, int y, std::span<const Mask> masks, int first)
{
    const int bytes = wanted.pixelBytes();
    for (int n = 0; n < std::ssize(masks); ++n) {
        const int at = (first + n) % static_cast<int>(masks.size());
        const int x = at * maskPixels;
        const int pixels = std::min(maskPixels, wanted.size().width - 1 - x);
        Mask edges = 0;
        if (masks[at] && pixels > 0)
            diffRow(wanted.at(x, y), wanted.at(x, y) + bytes, pixels, bytes, &edges);
        if (edges & masks[at])
            return x + std::countr_zero(edges & masks[at]);
    }
    return {};
}

int wrap(int value, int period)
{
    return (value % period + period) % period;
}

} // namespace

ScrollFinder::ScrollFinder(Size size, Scrolls scrolls)
    : size_(size), scrolls_(scrolls), masks_(masksFor(size.width)), staying_(size.height),
      moving_(size.height), votes_(2 * size.height)
{
}

std::optional<Scroll> ScrollFinder::propose(const Canvas &wanted, const Canvas &ram,
                                            const Scroll &now, const ChangeMasks &changes)
{
    if (scrolls_ == Scrolls::Not || ram.stride() < static_cast<int>(sizeof(std::uint64_t)))
        return {};
    std::ranges::fill(staying_, 0);
    for (int ramRow = 0; ramRow < size_.height; ++ramRow)
        if (changes.used(ramRow))
            staying_[now.glassRow(ramRow)] = estimateOf(changes.row(ramRow));
    const int plain = std::reduce(staying_.begin(), staying_.end());
    if (plain < 4 * size_.width)
        return {};

    Search search{wanted, ram, now, changes};
    search.shift = findShift(search);
    const Rows moved = search.shift ? rowsThatMoved(search) : Rows{};
    if (moved.gain == 0)
        return {};

    Scroll best{now.top, now.height, wrap(now.offset + search.shift, now.height)};
    int cost = estimate(search, best);

    if (scrolls_ == Scrolls::AnyRows) {
        // The RAM stays turned within the old area, so a new one can line up only the rows on one
        // side of the wrap. We pay for that once keeping the old area has lost as much.
        const int top = moved.first + std::min(search.shift, 0);
        const int height = moved.end - moved.first + std::abs(search.shift);
        const int middle = (moved.first + moved.end) / 2;
        const Scroll fitted{top, height, wrap(now.ramRow(middle + search.shift) - middle, height)};
        const int fittedCost = estimate(search, fitted);
        lossSoFar_ = std::max(lossSoFar_ + std::min(cost, plain) - (plain - moved.gain), 0);
        if (fittedCost < std::min(cost + lossSoFar_, plain)) {
            best = fitted;
            cost = fittedCost;
            lossSoFar_ = 0;
        }
    }
    return cost < plain ? std::optional(best) : std::nullopt;
}

/// Looks for short pieces of the new picture in the same columns of the old one.
int ScrollFinder::findShift(const Search &search)
{
    std::ranges::fill(votes_, 0);
    const int spacing = std::reduce(staying_.begin(), staying_.end()) / mostProbes + size_.width;
    for (int y = 0, since = spacing / 2; y < size_.height; ++y) {
        if ((since += staying_[y]) >= spacing) {
            since %= spacing;
            vote(search, y);
        }
    }
    return votes_[leader_] > wholeVote ? leader_ - size_.height : 0;
}

void ScrollFinder::vote(const Search &search, int y)
{
    const auto detail = findDetail(search.wanted, y, search.changes.row(search.now.ramRow(y)), y);
    if (!detail)
        return;
    const int pixels = std::min(probePixels, size_.width);
    const int x = std::min(*detail, size_.width - pixels);
    const std::byte *probe = search.wanted.at(x, y);

    std::array<int, mostMatches> shifts{};
    int matches = 0;
    const auto start = load<std::uint64_t>(probe);
    const std::ptrdiff_t stride = search.ram.stride();
    const std::byte *const top = search.ram.at(x, 0);
#pragma GCC unroll 8
    for (int row = 0, rows = size_.height; row < rows; ++row) {
        const std::byte *old = top + row * stride;
        if (load<std::uint64_t>(old) != start ||
            std::memcmp(old, probe, pixels * search.ram.pixelBytes()) != 0)
            continue;
        if (matches == mostMatches)
            return;
        shifts[matches++] = search.now.glassRow(row) - y;
    }
    for (const int shift : std::span(shifts).first(matches)) {
        if ((votes_[shift + size_.height] += wholeVote / matches) > votes_[leader_])
            leader_ = shift + size_.height;
    }
}

/// The run of rows that gains most by moving, and the longest such: blank rows gain nothing this
/// time, but belong to what scrolls. What a move leaves wrong counts double, so that a row that
/// is new, and only happens to be nearer to the one below, does not pull a status bar in.
ScrollFinder::Rows ScrollFinder::rowsThatMoved(const Search &search)
{
    Rows best;
    Rows run{std::max(-search.shift, 0)};
    for (int y = run.first; y < size_.height - std::max(search.shift, 0); ++y) {
        moving_[y] = estimate(search, y, search.now.ramRow(y + search.shift));
        run = {run.first, y + 1, run.gain + staying_[y] - 2 * moving_[y]};
        if (run.gain < 0)
            run = {y + 1};
        else if (run.gain >= best.gain)
            best = run;
    }
    best.gain += std::reduce(moving_.begin() + best.first, moving_.begin() + best.end);
    return best;
}

int ScrollFinder::estimate(const Search &search, int y, int ramRow)
{
    const std::byte *wanted = search.wanted.at(0, y);
    const std::byte *held = search.ram.at(0, ramRow);
    if (std::memcmp(wanted, held, search.ram.stride()) == 0)
        return 0;
    diffRow(wanted, held, size_.width, search.ram.pixelBytes(), masks_.data());
    return estimateOf(masks_);
}

int ScrollFinder::estimate(const Search &search, const Scroll &scroll)
{
    int total = 0;
    for (int y = 0; y < size_.height; ++y) {
        const int shownAt = search.now.glassRow(scroll.ramRow(y));
        if (shownAt == y)
            total += staying_[y];
        else
            total +=
                shownAt == y + search.shift ? moving_[y] : estimate(search, y, scroll.ramRow(y));
    }
    return total;
}

} // namespace ssd
