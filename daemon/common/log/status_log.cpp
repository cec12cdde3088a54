#include "log/status_log.h"

#include <utility>

#include <fmt/core.h>

namespace ssdfb
{

StatusLog::StatusLog(std::string subject, ssd::Log log)
    : subject_(std::move(subject)), log_(std::move(log))
{
}

void StatusLog::fault(std::string_view text, Time now)
{
    if (text == loggedFault_ || !limit_.allowsLine(now))
        return;
    write(ssd::Severity::Warning, text, now);
    loggedFault_ = text;
}

void StatusLog::note(std::string_view text, Time now)
{
    // The log never ends on a fault that is over.
    if (loggedFault_.empty() && !limit_.allowsLine(now))
        return;
    write(ssd::Severity::Info, text, now);
    loggedFault_.clear();
}

void StatusLog::write(ssd::Severity severity, std::string_view text, Time now)
{
    limit_.countLine(now);
    if (log_)
        log_(severity, fmt::format("{}: {}", subject_, text));
}

} // namespace ssdfb
