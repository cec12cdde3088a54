#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include <ssd/log.h>

namespace ssdfb
{

/// Logs how a polled source fares: each fault once, and its end. A source that never settles, such
/// as a file that is rewritten for each frame, gets a burst of lines and then one a minute.
class StatusLog final
{
public:
    using Clock = std::chrono::steady_clock;

    /// Each line begins with `subject`.
    StatusLog(std::string subject, ssd::Log log);

    /// Call it at every poll for as long as the fault lasts.
    void fault(std::string_view text, Clock::time_point now = Clock::now());
    /// Good news. It ends a fault.
    void note(std::string_view text, Clock::time_point now = Clock::now());

private:
    bool hasCredit(Clock::time_point now) const;
    void write(ssd::Severity severity, std::string_view text, Clock::time_point now);

    std::string subject_;
    ssd::Log log_;
    std::string loggedFault_;
    Clock::time_point paidUntil_ = Clock::time_point::min();
};

} // namespace ssdfb
