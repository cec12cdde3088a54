#include "ssdfbd/source_scheduler.h"

#include <algorithm>

namespace ssdfb
{
namespace
{

constexpr Duration busyPollInterval = std::chrono::milliseconds(16);
/// Leaves 20 ms of the 100 in which a first change must show.
constexpr Duration idlePollInterval = std::chrono::milliseconds(80);
/// Between the two, a poll waits for this fraction of the time that the picture has been still.
constexpr int backOffDivisor = 16;

} // namespace

SourceScheduler::SourceScheduler(ShadowFramebuffer &shadow, TimeSource clock)
    : shadow_(shadow), clock_(std::move(clock))
{
    noteActivity();
}

void SourceScheduler::setSource(std::unique_ptr<Source> source)
{
    source_ = std::move(source);
    pendingFrame_.reset();
    blankedBySource_ = false;
    lastChange_ = clock_();
    read();
}

void SourceScheduler::setIdleBlank(std::optional<Duration> delay)
{
    idleBlank_ = delay;
    idle_ = delay && clock_() >= lastActivity_ + *delay;
}

void SourceScheduler::setMaxFrameRate(std::optional<int> perSecond)
{
    framePeriod_ = perSecond ? Duration(std::chrono::seconds(1)) / *perSecond : Duration{};
    nextFrameSlot_ = {};
    offerFrame();
}

void SourceScheduler::read()
{
    lastRead_ = clock_();
    const SourceEvent event = shadow_.read(*source_);

    if (event.brightness)
        brightness_ = event.brightness;
    if (event.blank) {
        if (blankedBySource_ && !*event.blank)
            noteActivity();
        blankedBySource_ = *event.blank;
    }

    if (event.frame) {
        pendingFrame_ = ++frame_;
        lastChange_ = lastRead_;
        noteActivity();
        offerFrame();
    } else if (!pendingFrame_) {
        source_->frameTaken();
    }
}

void SourceScheduler::advance(std::uint64_t taken, bool panelPresent)
{
    offerFrame();
    releaseSource(taken, panelPresent);
    if (clock_() >= nextPoll()) {
        read();
        releaseSource(taken, panelPresent);
    }
    if (clock_() >= idleDeadline())
        idle_ = true;
}

Time SourceScheduler::deadline() const
{
    return std::min({offeredFrame_ == frame_ ? never : nextOffer(), nextPoll(), idleDeadline()});
}

void SourceScheduler::blank()
{
    blankedByCommand_ = true;
}

void SourceScheduler::unblank()
{
    blankedByCommand_ = false;
    blankedBySource_ = false;
    noteActivity();
}

void SourceScheduler::show(std::vector<std::byte> xrgb, ssd::Size size, Overlay kind)
{
    shadow_.showOverlay(std::move(xrgb), size, kind);
    ++frame_;
    noteActivity();
    offerFrame();
}

void SourceScheduler::hideOverlay()
{
    shadow_.hideOverlay();
    ++frame_;
    offerFrame();
}

bool SourceScheduler::noteTouch()
{
    const bool wasAsleep = desired().asleep;
    noteActivity();
    return wasAsleep && !desired().asleep;
}

DesiredState SourceScheduler::desired() const
{
    return {offeredFrame_, blankedBySource_ || blankedByCommand_ || idle_, brightness_};
}

void SourceScheduler::noteActivity()
{
    lastActivity_ = clock_();
    idle_ = false;
}

void SourceScheduler::offerFrame()
{
    if (const Time now = clock_(); offeredFrame_ != frame_ && now >= nextOffer()) {
        offeredFrame_ = frame_;
        nextFrameSlot_ = std::max(nextFrameSlot_, now) + framePeriod_;
    }
}

void SourceScheduler::releaseSource(std::uint64_t taken, bool panelPresent)
{
    const std::uint64_t done = panelPresent && !desired().asleep ? taken : offeredFrame_;
    if (pendingFrame_ && done >= *pendingFrame_) {
        pendingFrame_.reset();
        source_->frameTaken();
    }
}

/// A frame may be a little early, so that a source that keeps the rate is not held up for jitter.
Time SourceScheduler::nextOffer() const
{
    return nextFrameSlot_ - framePeriod_ / 2;
}

Time SourceScheduler::nextPoll() const
{
    if (source_->eventFd() >= 0 || pendingFrame_)
        return never;
    const Duration stillFor = lastRead_ - lastChange_;
    const Duration shortest =
        framePeriod_ > Duration{} ? std::min(framePeriod_, busyPollInterval) : busyPollInterval;
    return std::max(nextOffer(),
                    lastRead_ + std::clamp(stillFor / backOffDivisor, shortest, idlePollInterval));
}

Time SourceScheduler::idleDeadline() const
{
    return idleBlank_ && !idle_ ? lastActivity_ + *idleBlank_ : never;
}

} // namespace ssdfb
