#include "log/quiet_log.h"

#include <algorithm>

#include <fmt/core.h>

namespace ssdfb
{

void QuietLog::operator()(ssd::Severity severity, const std::string &line)
{
    const std::scoped_lock lock(mutex_);
    if (const Time now = clock_(); now >= periodEnd_) {
        if (dropped_ > 0)
            log_(ssd::Severity::Info, fmt::format("{} repeated messages were left out", dropped_));
        passed_.clear();
        dropped_ = 0;
        periodEnd_ = now + period;
    }

    if (passed_.size() == linesPerPeriod || std::ranges::count(passed_, line) > 0) {
        ++dropped_;
        return;
    }
    passed_.push_back(line);
    log_(severity, line);
}

void QuietLog::forget()
{
    const std::scoped_lock lock(mutex_);
    periodEnd_ = Time::min();
}

} // namespace ssdfb
