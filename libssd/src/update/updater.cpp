#include "update/updater.h"

#include "base/geometry.h"

namespace ssd
{
namespace
{

/// Whether more than `pixels` have changed in every `step`th row from `firstRow`.
bool exceeds(const ChangeMasks &changes, std::int64_t pixels, int firstRow = 0, int step = 1)
{
    for (int y = firstRow; y < changes.size().height && pixels >= 0; y += step)
        for (const Mask mask : changes.row(y))
            pixels -= countPixels(mask);
    return pixels < 0;
}

} // namespace

Updater::Updater(const PanelSettings &resolved, const RamTraits &ram)
    : frameSize_(frameSizeOf(resolved)), costs_(ram.costs),
      converter_(frameSize_, Orientation::of(ram.rotates ? 0 : resolved.rotate, resolved.mirror),
                 ram, resolved.dither),
      ram_(converter_.picture().size(), converter_.picture().pixelBytes()), changes_(ram_.size()),
      scrolledChanges_(ram_.size()), planner_(ram_.size(), costs_),
      scrollFinder_(ram_.size(), resolved.scroll ? ram.scrolls : Scrolls::Not),
      committed_(planner_.emptyPlan()), next_(planner_.emptyPlan()), scrolled_(planner_.emptyPlan())
{
    forget();
}

bool Updater::stage(const Frame &frame, std::optional<Rect> damage)
{
    const bool changed = converter_.update(frame, damage);
    if (changed && ramKnown_)
        plan();
    return changed;
}

void Updater::forget()
{
    ramKnown_ = false;
    next_.scroll = {0, ram_.size().height, 0};
    planner_.coverAll(next_);
}

void Updater::plan()
{
    const Scroll now = committed_.scroll;
    compare(now, changes_);

    const auto scroll = scrollFinder_.propose(converter_.picture(), ram_, now, changes_);
    if (scroll) {
        compare(*scroll, scrolledChanges_);
        planner_.cover(scrolledChanges_, scrolled_);
        scrolled_.scroll = *scroll;
        scrolled_.cost += costs_.scroll;
        if (scroll->top != now.top || scroll->height != now.height)
            scrolled_.cost += costs_.scrollArea;
    }

    // No plan costs less than its changed pixels.
    const bool surelyCheaper = scroll && exceeds(changes_, scrolled_.cost / costs_.pixel);
    if (!surelyCheaper) {
        planner_.cover(changes_, next_);
        next_.scroll = now;
    }
    if (surelyCheaper || (scroll && scrolled_.cost < next_.cost))
        std::swap(next_, scrolled_);
}

void Updater::compare(const Scroll &scroll, ChangeMasks &changes) const
{
    const Scroll now = committed_.scroll;
    const bool scrolls = scroll != now;
    const auto [width, height] = ram_.size();
    changes.clear();
    for (int y = 0; y < height; ++y) {
        const bool moved = scrolls && scroll.ramRow(y) != now.ramRow(y);
        if (const MaskSet where = moved ? masksOf({0, width}) : converter_.dirty(y))
            changes.compare(converter_.picture(), y, ram_, scroll.ramRow(y), where);
    }
}

/// Only if a sixteenth of each field has changed, and the chip's scrolling is of no help.
bool Updater::isWorthInterlacing() const
{
    const int least = ram_.size().area() / 32;
    return ramKnown_ && next_.scroll == committed_.scroll && exceeds(changes_, least, 0, 2) &&
           exceeds(changes_, least, 1, 2);
}

std::optional<RamUpdate> Updater::commit(Fields fields)
{
    if (next_.rects.empty() && next_.scroll == committed_.scroll) {
        converter_.markClean();
        return {};
    }

    const bool interlaced = fields == Fields::One && isWorthInterlacing();
    if (interlaced)
        planner_.coverField(changes_, nextField_, next_);
    nextField_ ^= 1;

    // Whole rows, once each, are quicker to copy than many small rectangles.
    int copied = 0;
    for (const Rect &rect : next_.rects)
        for (copied = std::max(copied, rect.y); copied < rect.bottom(); ++copied)
            std::memcpy(ram_.at(0, copied),
                        converter_.picture().at(0, next_.scroll.glassRow(copied)), ram_.stride());
    ramKnown_ = true;

    std::swap(committed_, next_);
    next_.rects.clear();
    next_.scroll = committed_.scroll;
    if (interlaced)
        plan();
    else
        converter_.markClean();
    return RamUpdate{ram_, committed_.rects, committed_.scroll};
}

} // namespace ssd
