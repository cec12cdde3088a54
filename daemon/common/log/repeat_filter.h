#pragma once

#include <mutex>
#include <vector>

#include <ssd/log.h>

#include "log/rate_limit.h"

namespace ssdfb
{

/// A log that passes each line once in ten minutes, within a LogRateLimit. For any thread.
class RepeatFilter
{
public:
    RepeatFilter(ssd::Log log, TimeSource clock) : log_(std::move(log)), clock_(std::move(clock)) {}

    void operator()(ssd::Severity severity, const std::string &line);
    /// Lets every line pass again.
    void forget();

private:
    ssd::Log log_;
    TimeSource clock_;
    std::mutex mutex_;
    LogRateLimit limit_;
    std::vector<std::string> passed_; ///< in this period
    std::uint64_t dropped_ = 0;
    Time periodEnd_ = Time::min();
};

} // namespace ssdfb
