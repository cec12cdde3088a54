#include "log/status_log.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace ssdfb
{

namespace
{

constexpr std::chrono::minutes costOfALine{1};
constexpr int linesInABurst = 20;

} // namespace

StatusLog::StatusLog(std::string subject, ssd::Log log)
    : subject_(std::move(subject)), log_(std::move(log))
{
}

void StatusLog::fault(std::string_view text, Clock::time_point now)
{
    if (text == loggedFault_ || !hasCredit(now))
        return;
    write(ssd::Severity::Warning, text, now);
    loggedFault_ = text;
}

void StatusLog::note(std::string_view text, Clock::time_point now)
{
    // The log never ends on a fault that is over.
    if (loggedFault_.empty() && !hasCredit(now))
        return;
    write(ssd::Severity::Info, text, now);
    loggedFault_.clear();
}

bool StatusLog::hasCredit(Clock::time_point now) const
{
    return paidUntil_ <= now + (linesInABurst - 1) * costOfALine;
}

void StatusLog::write(ssd::Severity severity, std::string_view text, Clock::time_point now)
{
    paidUntil_ = std::max(paidUntil_, now) + costOfALine;
    if (log_)
        log_(severity, fmt::format("{}: {}", subject_, text));
}

} // namespace ssdfb
