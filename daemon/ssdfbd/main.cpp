#include <cstdio>
#include <cstdlib>
#include <malloc.h>
#include <sys/prctl.h>
#include <sysexits.h>

#include "log/journal.h"
#include "ssdfbd/service.h"

namespace
{

constexpr const char *usage = R"(Usage: ssdfbd CONFIG

Shows the source that CONFIG names on the panel that it describes, until SIGTERM
or SIGINT. SIGHUP reloads CONFIG. `ssdfb check CONFIG` checks it without hardware.

  -h, --help     print this text
      --version  print the version
)";

} // namespace

int main(int argc, char **argv)
{
    const std::string argument = argc == 2 ? argv[1] : "";
    if (argument == "--help" || argument == "-h") {
        std::fputs(usage, stdout);
        return EXIT_SUCCESS;
    }
    if (argument == "--version") {
        std::puts("ssdfbd " SSDFB_VERSION);
        return EXIT_SUCCESS;
    }
    if (argument.empty() || argument.starts_with('-')) {
        std::fputs(usage, stderr);
        return EX_USAGE;
    }

    // Unless this is set, glibc raises it, and then keeps the pictures that a reload has freed.
    mallopt(M_MMAP_THRESHOLD, 64 * 1024);
    // A huge page would make 2 MB resident of buffers that are mostly never used.
    prctl(PR_SET_THP_DISABLE, 1UL, 0UL, 0UL, 0UL);
    ssdfb::blockServiceSignals();
    try {
        ssdfb::Service(ssdfb::loadServiceConfig(argument)).run();
        return EXIT_SUCCESS;
    } catch (const ssdfb::ConfigError &error) {
        ssdfb::logErrors(error.what());
        return EX_CONFIG;
    } catch (const std::exception &error) {
        ssdfb::logLine(ssd::Severity::Error, error.what());
        return EXIT_FAILURE;
    }
}
