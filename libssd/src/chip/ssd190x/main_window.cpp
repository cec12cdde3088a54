#include "chip/ssd190x/main_window.h"

#include <utility>

namespace ssd::ssd190x
{

MainWindow::MainWindow(Context &context)
    : context_(context), layout_(context.layout), behind_(allRows()), pan_(layout_.view())
{
    if (context.settings.ssd190x.virtualSize)
        newest_ = Canvas({context.packerFor(layout_.page).wordsPerRow(), allRows().end}, 2);
}

Surface MainWindow::page(int number) const
{
    Surface surface = layout_.page;
    surface.address += number * layout_.secondPage();
    return surface;
}

Surface MainWindow::shown() const
{
    return virtualWords_.empty() ? page(front_) : layout_.virtualPicture;
}

void MainWindow::write(const RamUpdate &update)
{
    if (context_.settings.ssd190x.virtualSize)
        newest_ = update.ram;
    if (!virtualWords_.empty() || update.rects.empty())
        return;

    if (context_.lit && layout_.flips) {
        flip(update);
        return;
    }
    if (context_.lit && context_.settings.panel.tearFree != TearFree::No)
        awaitBlank();
    const Surface front = page(front_);
    for (const Rect &rect : update.rects)
        for (int y = rect.y; y < rect.bottom(); ++y)
            context_.io.write(front.address + y * front.stride + 2 * rect.x,
                              update.ram.row<std::uint16_t>(y).subspan(rect.x, rect.width));
    behind_ = allRows();
}

void MainWindow::writeRows(const Surface &page, const Canvas &frame, Rows rows)
{
    for (int y = rows.first; y < rows.end; ++y)
        context_.io.write(page.address + y * page.stride, frame.row<std::uint16_t>(y));
}

/// The datasheets do not say when a new start address takes effect, but a whole scan later it has.
void MainWindow::flip(const RamUpdate &update)
{
    Rows changed{update.rects.front().y, 0};
    for (const Rect &rect : update.rects)
        changed.end = std::max(changed.end, rect.bottom());

    SramBus &bus = context_.bus();
    if (const auto now = bus.now(); now < backFree_)
        bus.wait(backFree_ - now);
    writeRows(page(1 - front_), update.ram,
              {std::min(changed.first, behind_.first), std::max(changed.end, behind_.end)});
    front_ = 1 - front_;
    behind_ = changed;
    aim();

    bus.wait(0ns);
    backFree_ = bus.now() + context_.scanTime() * 65 / 64;
}

/// Returns early in a vertical blank.
void MainWindow::awaitBlank()
{
    const Sweep &frame = context_.raster.vertical;
    const auto pause = context_.scanTime() * (frame.total - frame.period) / frame.total / 8;
    SramBus &bus = context_.bus();
    if (bus.now() < blankRetry_)
        return;
    const auto deadline = bus.now() + 200ms + 4 * context_.scanTime();
    for (bool before = true; bus.now() < deadline; bus.wait(pause)) {
        const bool blank = context_.io.read(flag::verticalBlank);
        if (blank && !before)
            return;
        before = blank;
    }
    blankRetry_ = bus.now() + 10s;
    if (!std::exchange(warned_, true))
        context_.log(Severity::Warning, "the chip reports no vertical blank, so updates may tear; "
                                        "check RD# and the data lines");
}

void MainWindow::paint()
{
    if (!context_.io.awake())
        return;
    if (!virtualWords_.empty()) {
        context_.io.write(layout_.virtualPicture.address, virtualWords_);
    } else if (displaced_) {
        writeRows(page(front_), newest_, allRows());
        displaced_ = false;
    }
    behind_ = allRows();
    aim();
}

void MainWindow::aim()
{
    const Surface surface = shown();
    const Rect part =
        virtualWords_.empty() ? layout_.view() : layout_.inRam(pan_, surface.size.width);
    context_.io.set(reg::mainOffset, surface.stride / fetchBytes);
    context_.io.set(reg::mainStart, layout_.startOf(surface, part));
    context_.bus().flush();
}

void MainWindow::show(const Frame &frame)
{
    const Surface &surface = layout_.virtualPicture;
    context_.packerFor(surface).pack(frame, surface.size.height, layout_.mirror, virtualWords_);
    displaced_ = true;
    paint();
}

void MainWindow::hide()
{
    virtualWords_.clear();
    paint();
}

void MainWindow::panTo(int x, int y)
{
    const Size size = layout_.virtualPicture.size;
    const Size room{size.width - pan_.width, size.height - pan_.height};
    if (x < 0 || y < 0 || x > room.width || y > room.height)
        throw Error(
            fmt::format("cannot pan to {},{}; the virtual display has room for 0,0 to {},{}", x, y,
                        room.width, room.height));
    pan_.x = roundedDown(x, layout_.step());
    pan_.y = y;
    if (context_.io.awake())
        aim();
}

} // namespace ssd::ssd190x
