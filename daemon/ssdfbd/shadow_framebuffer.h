#pragma once

#include <mutex>

#include <ssd/panel.h>

#include "source/source.h"
#include "ssdfbd/frame_copy.h"

namespace ssdfb
{

/// How long an overlay hides the source's picture.
enum class Overlay { UntilChange, Pinned };

/// The picture that belongs on the screen. It stays while panels and sources come and go, and is
/// staged in whichever panel is attached. Any thread may use it, and none waits for the bus.
class ShadowFramebuffer
{
public:
    /// Reads a source, and returns its event, without the frame if the screen need not change.
    /// A frame that has an owner is not copied, so nobody else may read that source.
    SourceEvent read(Source &source);
    /// Copies a frame. Returns whether the screen has to change.
    bool draw(const ssd::Frame &frame, std::optional<ssd::Rect> damage = {});
    /// Hides the source's picture behind XRGB8888 pixels.
    void showOverlay(std::vector<std::byte> xrgb, ssd::Size size,
                     Overlay kind = Overlay::UntilChange);
    void hideOverlay();
    /// As XRGB8888. Black while there is no picture of that size.
    std::vector<std::byte> snapshot(ssd::Size size) const;

    /// Stages the picture, and from now on its changes.
    void attach(ssd::Panel &panel);
    void detach();

private:
    bool borrow(const SourceEvent &event);
    bool copy(const ssd::Frame &frame, std::optional<ssd::Rect> damage);
    ssd::Frame visible() const;
    bool fitsPanel() const;

    mutable std::mutex mutex_;
    ssd::Frame source_; ///< in the memory of either `owner_` or `copy_`
    std::shared_ptr<const void> owner_;
    FrameCopy copy_;
    std::vector<std::byte> overlay_;
    ssd::Size overlaySize_;
    Overlay overlayKind_ = Overlay::UntilChange;
    ssd::Panel *panel_ = nullptr;
};

} // namespace ssdfb
