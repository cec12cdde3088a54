#pragma once

#include <string>

#include <ssd/log.h>

namespace ssdfb
{

/// Writes one line to standard error, with its priority if that is the journal. For any thread.
void logLine(ssd::Severity severity, const std::string &text);

/// Logs a text of several lines, such as a ConfigError's, as errors.
void logErrors(const std::string &lines);

} // namespace ssdfb
