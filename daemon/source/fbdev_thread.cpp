#include "source/fbdev_thread.h"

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

bool mapConsole(const ssd::UniqueFd &fb, int fbdev)
{
    constexpr std::uint32_t loginTerminals = 6;
    for (std::uint32_t tty = 1; tty <= loginTerminals; ++tty) {
        fb_con2fbmap map{.console = tty, .framebuffer = std::uint32_t(fbdev)};
        if (ioctl(fb.get(), FBIOPUT_CON2FBMAP, &map) != 0)
            return false;
    }
    return true;
}

} // namespace

FbdevThread::FbdevThread(int fbdev, ssd::Log log)
    : fbdev_(fbdev), log_(std::move(log)),
      thread_([this](const std::stop_token &stop) { run(stop); })
{
}

void FbdevThread::switchOn()
{
    const std::lock_guard lock(mutex_);
    switchOn_ = true;
    asked_.notify_one();
}

void FbdevThread::takeConsole()
{
    const std::lock_guard lock(mutex_);
    takeConsole_ = true;
    asked_.notify_one();
}

void FbdevThread::hurry()
{
    const std::lock_guard lock(mutex_);
    hurryUntil_ = Clock::now() + hurryTime;
    asked_.notify_one();
}

void FbdevThread::run(const std::stop_token &stop)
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
            const bool takeConsole = std::exchange(takeConsole_, false);
            more = fb && hasWork();
            lock.unlock();

            if (fb && switchOn)
                ioctl(fb.get(), FBIOBLANK, FB_BLANK_UNBLANK);
            if (fb && takeConsole && !mapConsole(fb, fbdev_) && log_)
                log_(ssd::Severity::Warning,
                     ssd::SystemError("cannot move the console here",
                                      "the kernel needs CONFIG_FRAMEBUFFER_CONSOLE")
                         .what());
            if (more) {
                fsync(fb.get());
                std::this_thread::sleep_for(flushPeriod);
            }
        }
    }
}

ssd::UniqueFd FbdevThread::openFb(const std::stop_token &stop)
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
