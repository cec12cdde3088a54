#pragma once

#include <mutex>
#include <vector>

#include <ssd/log.h>

#include "log/clock.h"

namespace ssdfb
{

/// Keeps a lasting fault from flooding a log: in each period, it passes a few lines, once each.
class QuietLog
{
public:
    static constexpr std::chrono::minutes period{10};
    static constexpr std::size_t linesPerPeriod = 20;

    QuietLog(ssd::Log log, TimeSource clock) : log_(std::move(log)), clock_(std::move(clock)) {}

    void operator()(ssd::Severity severity, const std::string &line);
    /// Starts a new period.
    void forget();

private:
    ssd::Log log_;
    TimeSource clock_;
    std::mutex mutex_;
    std::vector<std::string> passed_;
    std::uint64_t dropped_ = 0;
    Time periodEnd_ = Time::min();
};

} // namespace ssdfb
