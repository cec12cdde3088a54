#include "ssdfbd/shadow_framebuffer.h"

namespace ssdfb
{

bool ShadowFramebuffer::draw(const ssd::Frame &frame, std::optional<ssd::Rect> damage)
{
    const std::scoped_lock lock(mutex_);
    std::optional changed = source_.update(frame, damage);
    if (changed->empty())
        return false;
    if (!overlay_.empty()) {
        overlay_ = std::vector<std::byte>();
        changed.reset();
    }
    return !fitsPanel() || panel_->stage(visible(), changed);
}

void ShadowFramebuffer::showOverlay(std::vector<std::byte> xrgb, ssd::Size size)
{
    const std::scoped_lock lock(mutex_);
    overlay_ = std::move(xrgb);
    overlaySize_ = size;
    if (fitsPanel())
        panel_->stage(visible());
}

std::vector<std::byte> ShadowFramebuffer::snapshot(ssd::Size size) const
{
    const std::scoped_lock lock(mutex_);
    if (visible().size != size)
        return std::vector<std::byte>(size.area() * bytesPerPixel(ssd::PixelFormat::Xrgb8888));
    return overlay_.empty() ? source_.xrgb() : overlay_;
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
    return overlay_.empty() ? source_.frame()
                            : ssd::Frame{overlay_, overlaySize_, ssd::PixelFormat::Xrgb8888};
}

/// The sizes differ before the first frame, and for a moment when a reload changes them.
bool ShadowFramebuffer::fitsPanel() const
{
    return panel_ && panel_->size() == visible().size;
}

} // namespace ssdfb
