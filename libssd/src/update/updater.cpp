#include "update/updater.h"

#include "base/geometry.h"

namespace ssd
{
namespace
{

/// No plan costs less than its changed pixels.
bool costsMoreThan(const Changes &changes, std::int64_t pixels)
{
    for (int y = 0; y < changes.size().height && pixels >= 0; ++y)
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

    const bool surelyCheaper = scroll && costsMoreThan(changes_, scrolled_.cost / costs_.pixel);
    if (!surelyCheaper) {
        planner_.cover(changes_, next_);
        next_.scroll = now;
    }
    if (surelyCheaper || (scroll && scrolled_.cost < next_.cost))
        std::swap(next_, scrolled_);
}

void Updater::compare(const Scroll &scroll, Changes &changes) const
{
    for (int y = 0; y < ram_.size().height; ++y) {
        if (mayDiffer(y, scroll))
            changes.compare(converter_.picture(), scroll.glassRow(y), ram_, y);
        else
            changes.clear(y);
    }
}

bool Updater::mayDiffer(int ramRow, const Scroll &scroll) const
{
    const int y = scroll.glassRow(ramRow);
    return converter_.isDirty(y) || y != committed_.scroll.glassRow(ramRow);
}

std::optional<RamUpdate> Updater::commit()
{
    if (next_.rects.empty() && next_.scroll == committed_.scroll) {
        converter_.markClean();
        return {};
    }

    // Whole rows, once each, are quicker to copy than many small rectangles.
    int copied = 0;
    for (const Rect &rect : next_.rects)
        for (copied = std::max(copied, rect.y); copied < rect.bottom(); ++copied)
            std::memcpy(ram_.at(0, copied),
                        converter_.picture().at(0, next_.scroll.glassRow(copied)), ram_.stride());
    converter_.markClean();
    ramKnown_ = true;

    std::swap(committed_, next_);
    next_.rects.clear();
    next_.scroll = committed_.scroll;
    return RamUpdate{ram_, committed_.rects, committed_.scroll};
}

} // namespace ssd
