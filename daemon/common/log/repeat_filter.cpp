#include "log/repeat_filter.h"

#include <algorithm>

#include <fmt/core.h>

namespace ssdfb
{

void RepeatFilter::operator()(ssd::Severity severity, const std::string &line)
{
    const std::scoped_lock lock(mutex_);
    const Time now = clock_();
    if (now >= periodEnd_) {
        if (dropped_ > 0)
            log_(ssd::Severity::Info, fmt::format("{} repeated messages were left out", dropped_));
        passed_.clear();
        dropped_ = 0;
        periodEnd_ = now + std::chrono::minutes(10);
    }

    if (!limit_.allowsLine(now) || std::ranges::count(passed_, line) > 0) {
        ++dropped_;
        return;
    }
    limit_.countLine(now);
    passed_.push_back(line);
    log_(severity, line);
}

void RepeatFilter::forget()
{
    const std::scoped_lock lock(mutex_);
    limit_ = {};
    periodEnd_ = Time::min();
}

} // namespace ssdfb
