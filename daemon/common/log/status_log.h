#pragma once

#include <string>
#include <string_view>

#include <ssd/log.h>

#include "log/rate_limit.h"

namespace ssdfb
{

/// Logs each fault of a polled source once, and its end, within a LogRateLimit.
class StatusLog final
{
public:
    /// Each line begins with `subject`.
    StatusLog(std::string subject, ssd::Log log);

    /// Call it at every poll for as long as the fault lasts.
    void fault(std::string_view text, Time now = realTime());
    /// Logs how the source works now, which ends a fault.
    void note(std::string_view text, Time now = realTime());

private:
    void write(ssd::Severity severity, std::string_view text, Time now);

    std::string subject_;
    ssd::Log log_;
    LogRateLimit limit_;
    std::string loggedFault_;
};

} // namespace ssdfb
