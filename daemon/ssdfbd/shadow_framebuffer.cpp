#include "ssdfbd/shadow_framebuffer.h"

namespace ssdfb
{

SourceEvent ShadowFramebuffer::read(Source &source)
{
    // Locked first, since the source draws into the memory that attach() reads.
    const std::scoped_lock lock(mutex_);
    SourceEvent event = source.read();
    // Under an overlay, only a copy can tell whether the source's picture has changed.
    const bool mayBorrow = event.owner && overlay_.empty();
    if (event.frame && !(mayBorrow ? borrow(event) : copy(*event.frame, event.damage)))
        event.frame.reset();
    return event;
}

bool ShadowFramebuffer::draw(const ssd::Frame &frame, std::optional<ssd::Rect> damage)
{
    const std::scoped_lock lock(mutex_);
    return copy(frame, damage);
}

bool ShadowFramebuffer::borrow(const SourceEvent &event)
{
    source_ = event.frame.value_or(ssd::Frame{});
    owner_ = event.owner;
    copy_ = {};
    return !fitsPanel() || panel_->stage(source_, event.damage);
}

bool ShadowFramebuffer::copy(const ssd::Frame &frame, std::optional<ssd::Rect> damage)
{
    std::optional changed = copy_.update(frame, damage);
    source_ = copy_.frame();
    owner_.reset();
    if (changed->empty() || overlayKind_ == Overlay::Pinned)
        return false;
    if (!overlay_.empty()) {
        overlay_ = std::vector<std::byte>();
        changed.reset();
    }
    return !fitsPanel() || panel_->stage(visible(), changed);
}

void ShadowFramebuffer::showOverlay(std::vector<std::byte> xrgb, ssd::Size size, Overlay kind)
{
    const std::scoped_lock lock(mutex_);
    if (owner_) {
        copy_.update(source_);
        source_ = copy_.frame();
        owner_.reset();
    }
    overlay_ = std::move(xrgb);
    overlaySize_ = size;
    overlayKind_ = kind;
    if (fitsPanel())
        panel_->stage(visible());
}

void ShadowFramebuffer::hideOverlay()
{
    const std::scoped_lock lock(mutex_);
    // Until the source has a picture, black takes the overlay's place.
    overlay_ = std::vector<std::byte>(source_.size == overlaySize_ ? 0 : overlay_.size());
    overlayKind_ = Overlay::UntilChange;
    if (fitsPanel())
        panel_->stage(visible());
}

std::vector<std::byte> ShadowFramebuffer::snapshot(ssd::Size size) const
{
    const std::scoped_lock lock(mutex_);
    if (visible().size != size)
        return std::vector<std::byte>(size.area() * bytesPerPixel(ssd::PixelFormat::Xrgb8888));
    return toXrgb(visible());
}

void ShadowFramebuffer::attach(ssd::Panel &panel)
{
    const std::scoped_lock lock(mutex_);
    panel_ = &panel;
    if (fitsPanel())
        panel_->stage(visible());
}

void ShadowFramebuffer::detach()
{
    const std::scoped_lock lock(mutex_);
    panel_ = nullptr;
}

ssd::Frame ShadowFramebuffer::visible() const
{
    return overlay_.empty() ? source_
                            : ssd::Frame{overlay_, overlaySize_, ssd::PixelFormat::Xrgb8888};
}

/// The sizes differ before the first frame, and for a moment when a reload changes them.
bool ShadowFramebuffer::fitsPanel() const
{
    return panel_ && panel_->size() == visible().size;
}

} // namespace ssdfb
