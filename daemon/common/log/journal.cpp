#include "log/journal.h"

#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <sys/stat.h>
#include <unistd.h>

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include "config/text.h"

namespace ssdfb
{
namespace
{

/// A child inherits the variable even where its standard error leads elsewhere: systemd.exec(5).
bool writesToJournal()
{
    const char *stream = std::getenv("JOURNAL_STREAM");
    struct stat status = {};
    return stream && fstat(STDERR_FILENO, &status) == 0 &&
           fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
}

} // namespace

void logLine(ssd::Severity severity, const std::string &text)
{
    static constexpr const char *priorities[] = {SD_INFO, SD_WARNING, SD_ERR};
    static const bool journal = writesToJournal();
    const char *priority = journal ? priorities[static_cast<int>(severity)] : "";
    std::fputs(fmt::format("{}{}\n", priority, config::escaped(text)).c_str(), stderr);
}

void logErrors(const std::string &lines)
{
    std::istringstream stream(lines);
    for (std::string line; std::getline(stream, line);)
        logLine(ssd::Severity::Error, line);
}

} // namespace ssdfb
