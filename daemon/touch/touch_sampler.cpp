#include "touch/touch_sampler.h"

#include <sys/epoll.h>
#include <sys/eventfd.h>

#include "sim/xpt2046.h"

namespace ssdfb
{
namespace
{

using namespace std::chrono_literals;

/// Simulated time follows the real one by no more at once, so that a busy host misses no press.
constexpr Duration longestSimulatedStep = 14ms;
constexpr Duration pauseBetweenPresses = 60ms;
constexpr std::size_t mostWaitingPresses = 16;

} // namespace

TouchSampler::TouchSampler()
    : epoll_(epoll_create1(EPOLL_CLOEXEC)), queued_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK))
{
    epoll_event event{EPOLLIN, {.fd = queued_.get()}};
    if (epoll_ctl(epoll_.get(), EPOLL_CTL_ADD, queued_.get(), &event) < 0)
        throw ssd::SystemError("cannot watch the touch screen");
}

void TouchSampler::step(ssd::Panel *panel, ssd::sim::Board *board)
{
    const bool timeMatters = std::exchange(deadline_, never) != never;
    if (board && board->touch()) {
        const Time before = std::exchange(lastStep_, realTime());
        if (timeMatters)
            board->pass(std::min(lastStep_ - before, longestSimulatedStep));
        simulate(*board);
    } else {
        const std::scoped_lock lock(mutex_);
        presses_.clear();
        plateBusy_ = false;
    }

    auto *touchscreen = panel ? panel->feature<ssd::Touchscreen>() : nullptr;
    if (touchscreen) {
        touchscreen->setHandler([this](auto point) { queue(point); });
        if (const auto interval = touchscreen->poll())
            deadline_ = std::min(deadline_, realTime() + *interval);
        else
            watchPenIrq(touchscreen->eventFd());
    }
    const std::scoped_lock lock(mutex_);
    trouble_ = touchscreen ? touchscreen->trouble() : "";
}

void TouchSampler::simulate(ssd::sim::Board &board)
{
    ssd::sim::Xpt2046 &chip = *board.touch();
    const std::scoped_lock lock(mutex_);
    plateBusy_ = board.now() < chip.plate().liftTime() + pauseBetweenPresses;
    if (!plateBusy_ && !presses_.empty()) {
        chip.plate().connect(presses_.front().axes);
        chip.press(presses_.front().stroke);
        presses_.pop_front();
        plateBusy_ = true;
    }
    if (plateBusy_)
        deadline_ = realTime() + longestSimulatedStep;
}

/// For one edge, since the bus thread reads them. A descriptor that is closed leaves by itself.
void TouchSampler::watchPenIrq(int fd)
{
    epoll_event event{EPOLLIN | EPOLLONESHOT, {.fd = fd}};
    if (epoll_ctl(epoll_.get(), EPOLL_CTL_MOD, fd, &event) < 0)
        epoll_ctl(epoll_.get(), EPOLL_CTL_ADD, fd, &event);
}

void TouchSampler::queue(std::optional<ssd::TouchPoint> point)
{
    constexpr double range = ssd::TouchPoint::range;
    const std::scoped_lock lock(mutex_);
    events_.reports.push_back(point ? Fingers{{0, {point->x / range, point->y / range}}}
                                    : Fingers{});
    eventfd_write(queued_.get(), 1);
}

TouchSampler::Events TouchSampler::take()
{
    const std::scoped_lock lock(mutex_);
    eventfd_t count = 0;
    eventfd_read(queued_.get(), &count);
    epoll_event edge{};
    events_.wakeBusThread |= epoll_wait(epoll_.get(), &edge, 1, 0) > 0;
    return std::exchange(events_, {});
}

std::string TouchSampler::trouble() const
{
    const std::scoped_lock lock(mutex_);
    return trouble_;
}

void TouchSampler::press(const SimulatedPress &press)
{
    const std::scoped_lock lock(mutex_);
    if (presses_.size() == mostWaitingPresses)
        throw ssd::Error("too many presses are waiting; let them end first");
    presses_.push_back(press);
    events_.wakeBusThread = true;
    eventfd_write(queued_.get(), 1);
}

bool TouchSampler::pressing() const
{
    const std::scoped_lock lock(mutex_);
    return plateBusy_ || !presses_.empty() || !events_.reports.empty();
}

} // namespace ssdfb
