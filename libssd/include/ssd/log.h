/// @file
/// Log messages from the library.
#pragma once

#include <functional>
#include <string>

namespace ssd
{

/// How serious a log message or a Problem is.
enum class Severity {
    Info,    ///< Nothing is wrong.
    Warning, ///< The panel runs, but may not work well.
    Error,   ///< Something failed, or a setting is invalid.
};

/// Receives one line of text, without a newline. May be called on any thread that uses the panel.
using Log = std::function<void(Severity, const std::string &)>;

} // namespace ssd
