// sd-event, with RAII and exceptions.
#pragma once

#include <exception>
#include <memory>

#include "steady_time.h"

struct sd_event;
struct sd_event_source;

namespace ssdfb
{

class EventLoop
{
public:
    EventLoop();
    EventLoop(const EventLoop &) = delete;
    ~EventLoop();

    /// Waits for an event and handles it. Throws what the handler throws.
    void runOnce();

private:
    friend class Watch;

    sd_event *event_ = nullptr;
    std::exception_ptr thrown_;
};

/// Calls its handler for an event for as long as it lives. A handler must not destroy its watch.
class Watch
{
public:
    using Handler = std::function<void()>;

    Watch(const Watch &) = delete;

protected:
    Watch(EventLoop &loop, Handler handler) : loop_(loop), handler_(std::move(handler)) {}
    ~Watch();

    sd_event *event() const { return loop_.event_; }
    template <typename... Details>
    static int dispatch(sd_event_source *, Details..., void *watch);

    sd_event_source *source_ = nullptr;

private:
    EventLoop &loop_;
    Handler handler_;
};

class FdWatch final : public Watch
{
public:
    /// Begins by waiting until `fd` is readable.
    FdWatch(EventLoop &loop, int fd, Handler handler);
    void awaitWritable();
};

class SignalWatch final : public Watch
{
public:
    /// The signal must be blocked in every thread.
    SignalWatch(EventLoop &loop, int signal, Handler handler);
};

class Timer final : public Watch
{
public:
    Timer(EventLoop &loop, Handler handler);
    /// Fires once, in place of any earlier setting.
    void set(Time time);
};

} // namespace ssdfb
