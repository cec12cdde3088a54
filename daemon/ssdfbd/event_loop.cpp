#include "ssdfbd/event_loop.h"

#include <systemd/sd-event.h>

#include "base/system.h"

namespace ssdfb
{
namespace
{

/// sd-event's default of 250 ms is too coarse for frames.
constexpr std::chrono::microseconds timerAccuracy{500};

void checkEventCall(int result)
{
    if (result < 0)
        throw ssd::SystemError("the event loop has failed", {}, -result);
}

} // namespace

EventLoop::EventLoop()
{
    checkEventCall(sd_event_new(&event_));
}

EventLoop::~EventLoop()
{
    sd_event_unref(event_);
}

void EventLoop::runOnce()
{
    checkEventCall(sd_event_run(event_, UINT64_MAX));
    if (thrown_)
        std::rethrow_exception(std::exchange(thrown_, nullptr));
}

Watch::~Watch()
{
    sd_event_source_disable_unref(source_);
}

/// An exception must not unwind through sd-event, which is C.
template <typename... Details>
int Watch::dispatch(sd_event_source *, Details..., void *watch)
{
    auto &self = *static_cast<Watch *>(watch);
    try {
        self.handler_();
    } catch (...) {
        self.loop_.thrown_ = std::current_exception();
    }
    return 0;
}

FdWatch::FdWatch(EventLoop &loop, int fd, Handler handler) : Watch(loop, std::move(handler))
{
    checkEventCall(sd_event_add_io(event(), &source_, fd, EPOLLIN, dispatch<int, std::uint32_t>,
                                   static_cast<Watch *>(this)));
}

void FdWatch::awaitWritable()
{
    checkEventCall(sd_event_source_set_io_events(source_, EPOLLOUT));
}

SignalWatch::SignalWatch(EventLoop &loop, int signal, Handler handler)
    : Watch(loop, std::move(handler))
{
    checkEventCall(sd_event_add_signal(
        event(), &source_, signal, dispatch<const signalfd_siginfo *>, static_cast<Watch *>(this)));
}

Timer::Timer(EventLoop &loop, Handler handler) : Watch(loop, std::move(handler))
{
    checkEventCall(sd_event_add_time(event(), &source_, CLOCK_MONOTONIC, UINT64_MAX,
                                     timerAccuracy.count(), dispatch<std::uint64_t>,
                                     static_cast<Watch *>(this)));
}

void Timer::set(Time time)
{
    if (time == never)
        return checkEventCall(sd_event_source_set_enabled(source_, SD_EVENT_OFF));
    const auto due = std::chrono::ceil<std::chrono::microseconds>(time.time_since_epoch());
    checkEventCall(sd_event_source_set_time(source_, due.count()));
    checkEventCall(sd_event_source_set_enabled(source_, SD_EVENT_ONESHOT));
}

} // namespace ssdfb
