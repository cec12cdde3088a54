#pragma once

#include <mutex>

#include <ssd/panel.h>

#include "ssdfbd/frame_copy.h"

namespace ssdfb
{

/// The picture that belongs on the screen. It stays while panels and sources come and go, and is
/// staged in whichever panel is attached. Any thread may use it, and none waits for the bus.
class ShadowFramebuffer
{
public:
    /// Takes the source's frame. Returns whether the screen has to change.
    bool draw(const ssd::Frame &frame, std::optional<ssd::Rect> damage = {});
    /// Hides the source's picture behind XRGB8888 pixels, until that next changes.
    void showOverlay(std::vector<std::byte> xrgb, ssd::Size size);
    /// As XRGB8888. Black while there is no picture of that size.
    std::vector<std::byte> snapshot(ssd::Size size) const;

    /// Stages the picture, and from now on its changes.
    void attach(ssd::Panel &panel);
    void detach();

private:
    ssd::Frame visible() const;
    bool fitsPanel() const;

    mutable std::mutex mutex_;
    FrameCopy source_;
    std::vector<std::byte> overlay_;
    ssd::Size overlaySize_;
    ssd::Panel *panel_ = nullptr;
};

} // namespace ssdfb
