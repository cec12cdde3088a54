#include "chip/ssd190x/floating_window.h"

namespace ssd::ssd190x
{

void FloatingLayer::paint()
{
    CachedIo &io = context_.io;
    if (!io.awake())
        return;

    const Layout &layout = context_.layout;
    const Surface &surface = layout.floating;
    const Rect place =
        layout.inRam({x_, y_, surface.size.width, surface.size.height}, layout.view().width);
    const Rect seen = overlap(place, layout.view());
    const bool visible = !words_.empty() && !seen.empty();
    if (visible) {
        const Rect position = layout.positionOf(seen);
        io.write(surface.address, words_);
        io.set(reg::floatingOffset, surface.stride / fetchBytes);
        io.set(reg::floatingStart, layout.startOf(surface, {seen.x - place.x, seen.y - place.y,
                                                            seen.width, seen.height}));
        io.set(reg::floatingStartX, position.x);
        io.set(reg::floatingEndX, position.right() - 1);
        io.set(reg::floatingStartY, position.y);
        io.set(reg::floatingEndY, position.bottom() - 1);
    }
    io.set(flag::floatingWindow, visible);
    io.bus().flush();
}

void FloatingLayer::show(const Frame &frame)
{
    const Layout &layout = context_.layout;
    context_.packerFor(layout.floating)
        .pack(frame, layout.floating.size.height, layout.mirror, words_);
    paint();
}

void FloatingLayer::hide()
{
    words_.clear();
    paint();
}

void FloatingLayer::moveTo(int x, int y)
{
    x_ = roundedDown(withinReach(x), context_.layout.step());
    y_ = withinReach(y);
    paint();
}

} // namespace ssd::ssd190x
