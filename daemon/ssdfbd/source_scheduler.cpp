#include "ssdfbd/source_scheduler.h"

#include <algorithm>

namespace ssdfb
{
namespace
{

constexpr Duration busyPollInterval = std::chrono::milliseconds(16);
/// Leaves 20 ms of the 100 in which a first change must show.
constexpr Duration restPollInterval = std::chrono::milliseconds(80);
/// Between the two, a poll waits for this fraction of the time that the picture has been still.
constexpr int pollsPerStillness = 16;

} // namespace

SourceScheduler::SourceScheduler(ShadowFramebuffer &shadow, TimeSource clock)
    : shadow_(shadow), clock_(std::move(clock))
{
    noteActivity();
}

void SourceScheduler::setSource(std::unique_ptr<Source> source)
{
    source_ = std::move(source);
    awaited_.reset();
    blankedBySource_ = false;
    lastChange_ = clock_();
    read();
}

void SourceScheduler::setIdleBlank(std::optional<Duration> idleTime)
{
    idleBlank_ = idleTime;
    idle_ = idleTime && clock_() >= lastActivity_ + *idleTime;
}

void SourceScheduler::read()
{
    lastRead_ = clock_();
    const SourceEvent event = source_->read();

    if (event.brightness)
        brightness_ = event.brightness;
    if (event.blank) {
        if (blankedBySource_ && !*event.blank)
            noteActivity();
        blankedBySource_ = *event.blank;
    }
    if (!event.frame)
        return;

    if (shadow_.draw(*event.frame, event.damage)) {
        awaited_ = ++frame_;
        lastChange_ = lastRead_;
        noteActivity();
    } else if (!awaited_) {
        source_->frameTaken();
    }
}

void SourceScheduler::advance(std::uint64_t taken, bool panelPresent)
{
    releaseSource(taken, panelPresent);
    if (clock_() >= nextPoll()) {
        read();
        releaseSource(taken, panelPresent);
    }
    if (clock_() >= idleTime())
        idle_ = true;
}

Time SourceScheduler::deadline() const
{
    return std::min(nextPoll(), idleTime());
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

void SourceScheduler::show(std::vector<std::byte> xrgb, ssd::Size size)
{
    shadow_.cover(std::move(xrgb), size);
    ++frame_;
    noteActivity();
}

DesiredState SourceScheduler::desired() const
{
    return {frame_, blankedBySource_ || blankedByCommand_ || idle_, brightness_};
}

void SourceScheduler::noteActivity()
{
    lastActivity_ = clock_();
    idle_ = false;
}

void SourceScheduler::releaseSource(std::uint64_t taken, bool panelPresent)
{
    if (awaited_ && (taken >= *awaited_ || !panelPresent || desired().asleep)) {
        awaited_.reset();
        source_->frameTaken();
    }
}

Time SourceScheduler::nextPoll() const
{
    if (source_->eventFd() >= 0 || awaited_)
        return never;
    const Duration stillness = lastRead_ - lastChange_;
    return lastRead_ +
           std::clamp(stillness / pollsPerStillness, busyPollInterval, restPollInterval);
}

Time SourceScheduler::idleTime() const
{
    return idleBlank_ && !idle_ ? lastActivity_ + *idleBlank_ : never;
}

} // namespace ssdfb
