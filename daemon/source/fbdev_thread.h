#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include <ssd/log.h>

#include "base/system.h"

namespace ssdfb::display
{

/// Makes ssdfbd's calls on the display's own /dev/fbN.
///
/// Opening or closing the fb takes a lock that a client may hold while it waits for the panel.
/// So this has a thread of its own, and must never run in ssdfb-display, which ends that wait.
class FbdevThread final
{
public:
    FbdevThread(int fbdev, ssd::Log log);

    int fbdev() const { return fbdev_; }

    /// Sets the first mode. Only the console does that unasked, and it uses one fb alone.
    void switchOn();
    /// Moves the login terminals, tty1 to tty6, here.
    void takeConsole();
    /// Cuts the 50 ms by which the kernel defers writes through mmap, for a short while.
    void hurry();

private:
    using Clock = std::chrono::steady_clock;

    void run(const std::stop_token &stop);
    ssd::UniqueFd openFb(const std::stop_token &stop);
    bool hasWork() const { return switchOn_ || takeConsole_ || Clock::now() < hurryUntil_; }

    const int fbdev_;
    const ssd::Log log_;
    bool warned_ = false;

    std::mutex mutex_;
    std::condition_variable_any asked_;
    bool switchOn_ = false;
    bool takeConsole_ = false;
    Clock::time_point hurryUntil_;

    std::jthread thread_;
};

} // namespace ssdfb::display
