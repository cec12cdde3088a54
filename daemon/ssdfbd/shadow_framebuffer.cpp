#include "ssdfbd/shadow_framebuffer.h"

namespace ssdfb
{

bool ShadowFramebuffer::draw(const ssd::Frame &frame, std::optional<ssd::Rect> damage)
{
    const std::scoped_lock lock(mutex_);
    std::optional changed = source_.update(frame, damage);
    if (changed->empty())
        return false;
    if (!cover_.empty()) {
        cover_ = std::vector<std::byte>();
        changed.reset();
    }
    return !fitsPanel() || panel_->stage(visible(), changed);
}

void ShadowFramebuffer::cover(std::vector<std::byte> xrgb, ssd::Size size)
{
    const std::scoped_lock lock(mutex_);
    cover_ = std::move(xrgb);
    coverSize_ = size;
    if (fitsPanel())
        panel_->stage(visible());
}

std::vector<std::byte> ShadowFramebuffer::snapshot(ssd::Size size) const
{
    const std::scoped_lock lock(mutex_);
    if (visible().size != size)
        return std::vector<std::byte>(size.area() * bytesPerPixel(ssd::PixelFormat::Xrgb8888));
    return cover_.empty() ? source_.xrgb() : cover_;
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
    return cover_.empty() ? source_.frame()
                          : ssd::Frame{cover_, coverSize_, ssd::PixelFormat::Xrgb8888};
}

/// The sizes differ before the first frame, and for a moment when a reload changes them.
bool ShadowFramebuffer::fitsPanel() const
{
    return panel_ && panel_->size() == visible().size;
}

} // namespace ssdfb
