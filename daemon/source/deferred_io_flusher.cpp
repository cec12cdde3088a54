#include "source/deferred_io_flusher.h"

#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace ssdfb::display
{

namespace
{

using namespace std::chrono_literals;

constexpr auto flushPeriod = 8ms;
constexpr auto hurryTime = 250ms;

// udev gives a new fb to the video group a little after it appears.
constexpr auto openPeriod = 100ms;
constexpr int openAttempts = 50;

} // namespace

DeferredIoFlusher::DeferredIoFlusher(int fbdev, ssd::Log log)
    : fbdev_(fbdev), log_(std::move(log)),
      thread_([this](const std::stop_token &stop) { run(stop); })
{
}

void DeferredIoFlusher::switchOn()
{
    const std::lock_guard lock(mutex_);
    switchOn_ = true;
    asked_.notify_one();
}

void DeferredIoFlusher::hurry()
{
    const std::lock_guard lock(mutex_);
    hurryUntil_ = Clock::now() + hurryTime;
    asked_.notify_one();
}

void DeferredIoFlusher::run(const std::stop_token &stop)
{
    const auto awaitWork = [&] {
        std::unique_lock lock(mutex_);
        return asked_.wait(lock, stop, [this] { return hasWork(); }) && !stop.stop_requested();
    };

    while (awaitWork()) {
        const ssd::UniqueFd fb = openFb(stop);
        for (bool more = true; more && !stop.stop_requested();) {
            std::unique_lock lock(mutex_);
            const bool switchOn = std::exchange(switchOn_, false);
            more = fb && hasWork();
            lock.unlock();

            if (fb && switchOn)
                ioctl(fb.get(), FBIOBLANK, FB_BLANK_UNBLANK);
            if (more) {
                fsync(fb.get());
                std::this_thread::sleep_for(flushPeriod);
            }
        }
    }
}

ssd::UniqueFd DeferredIoFlusher::openFb(const std::stop_token &stop)
{
    const std::string path = "/dev/fb" + std::to_string(fbdev_);
    for (int attempt = 1; !stop.stop_requested(); ++attempt) {
        if (ssd::UniqueFd fb{open(path.c_str(), O_RDONLY | O_CLOEXEC)})
            return fb;
        if (attempt == openAttempts) {
            const ssd::SystemError error("cannot open " + path,
                                         "join the video group, or it may lag or stay dark");
            if (log_ && !std::exchange(warned_, true))
                log_(ssd::Severity::Warning, error.what());
            break;
        }
        std::this_thread::sleep_for(openPeriod);
    }
    return {};
}

} // namespace ssdfb::display
