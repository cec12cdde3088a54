#pragma once

#include <memory>

#include "source/source.h"
#include "ssdfbd/desired_state.h"
#include "ssdfbd/shadow_framebuffer.h"
#include "steady_time.h"

namespace ssdfb
{

/// Brings a source's frames to the shadow framebuffer, and decides when to read it and when to
/// blank.
class SourceScheduler
{
public:
    SourceScheduler(ShadowFramebuffer &shadow, TimeSource clock);

    void setSource(std::unique_ptr<Source> source);
    void setIdleBlank(std::optional<Duration> delay);
    /// Frames that come faster are held back, and their source waits.
    void setMaxFrameRate(std::optional<int> perSecond);

    void read();
    /// Does what is due. `taken` is the last DesiredState::frame that the bus thread has picked up.
    void advance(std::uint64_t taken, bool panelPresent);
    /// When advance() next has work, unless something happens before.
    Time deadline() const;

    void blank();
    /// Lights the panel, whatever had blanked it.
    void unblank();
    void setBrightness(int percent) { brightness_ = percent; }
    void show(std::vector<std::byte> xrgb, ssd::Size size, Overlay kind = Overlay::UntilChange);
    void hideOverlay();
    /// Puts off idle_blank. Returns whether that lights the panel.
    bool noteTouch();

    DesiredState desired() const;
    std::optional<Viewport> viewport() const { return source_->viewport(); }
    std::string trouble() const { return source_->trouble(); }

private:
    void noteActivity();
    void offerFrame();
    void releaseSource(std::uint64_t taken, bool panelPresent);
    Time nextOffer() const;
    Time nextPoll() const;
    Time idleDeadline() const;

    ShadowFramebuffer &shadow_;
    TimeSource clock_;
    std::unique_ptr<Source> source_;
    std::optional<Duration> idleBlank_;
    Duration framePeriod_{}; ///< zero for no limit

    std::uint64_t frame_ = 0;
    std::uint64_t offeredFrame_ = 0;            ///< the last that desired() has named
    std::optional<std::uint64_t> pendingFrame_; ///< the source waits until this frame is taken
    std::optional<int> brightness_;
    bool blankedBySource_ = false;
    bool blankedByCommand_ = false;
    bool idle_ = false;

    Time nextFrameSlot_;
    Time lastRead_;
    Time lastChange_;
    Time lastActivity_;
};

} // namespace ssdfb
