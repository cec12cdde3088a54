#include <csignal>
#include <cstdio>
#include <sysexits.h>

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include "config/config.h"
#include "display/relay.h"
#include "log/journal.h"

namespace
{

using namespace ssdfb;
using namespace ssdfb::display;

constexpr const char *usage = R"(Usage: ssdfb-display CONFIG

Makes a /dev/fbN and a /dev/dri/cardN for the panel that CONFIG describes, and
shares their picture with the ssdfbd that is given the same file. Needs root and
the modules gud and vhci-hcd. The devices go when it ends, so leave it running.

  -h, --help     print this text
      --version  print the version
)";

/// Empty if the panel has another source.
std::optional<Identity> identityIn(const std::string &path)
{
    const Config config = loadConfig(path, Needs::PanelAndSource);
    if (!config.source || config.source->type != SourceType::Display)
        return {};

    // The kernel narrows colour to RGB565 as it copies, which halves the bytes that we move.
    const ssd::PanelSettings &panel = config.settings.panel;
    const bool deep = panel.dither || panel.depth > 16;
    Identity identity{.layout = {ssd::frameSize(config.settings),
                                 deep ? ssd::PixelFormat::Xrgb8888 : ssd::PixelFormat::Rgb565}};
    if (config.name.copy(identity.name.data(), Identity::maxName) < config.name.size())
        throw ConfigError(fmt::format("{}: the name is too long for a USB device; use at most {} "
                                      "characters",
                                      path, Identity::maxName));
    return identity;
}

/// Programs are drawing on a device that we resume, so no config can be a reason to end it.
void compareWithConfig(const VirtualDisplay &device, const std::string &path)
{
    try {
        const auto wanted = identityIn(path);
        if (wanted && wanted->layout == device.identity().layout)
            return;
    } catch (const std::exception &error) {
        logErrors(error.what());
    }
    logLine(ssd::Severity::Warning,
            "keeping the display as it is; a stop and a start, or a reboot, makes it follow " +
                path);
}

[[noreturn]] void serve(const VirtualDisplay &device, ClientList &clients)
{
    try {
        relay(device, clients);
    } catch (const ssd::Error &) {
        device.unplug(); // so that our successor makes a new one
        throw;
    }
}

void run(const std::string &path)
{
    if (const auto device = VirtualDisplay::resume()) {
        compareWithConfig(*device, path);
        ClientList clients(device->identity().name.data());
        serve(*device, clients);
    }
    if (const auto identity = identityIn(path)) {
        ClientList clients(identity->name.data());
        serve(VirtualDisplay::attach(*identity), clients);
    }
    logLine(ssd::Severity::Info, path + " has no source of type display: nothing to do");
    sd_notify(0, "READY=1");
}

} // namespace

int main(int argc, char **argv)
{
    const std::string_view argument = argc == 2 ? argv[1] : "";
    const bool help = argument == "-h" || argument == "--help";
    if (argument == "--version") {
        std::puts("ssdfb-display " SSDFB_VERSION);
        return EXIT_SUCCESS;
    }
    if (argument.empty() || argument.starts_with('-')) {
        std::fputs(usage, help ? stdout : stderr);
        return help ? EXIT_SUCCESS : EX_USAGE;
    }

    // Other signals need no handler: we may be killed at any moment.
    std::signal(SIGHUP, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);
    try {
        run(argv[1]);
        return EXIT_SUCCESS;
    } catch (const std::exception &error) {
        logErrors(error.what());
        return dynamic_cast<const ConfigError *>(&error) ? EX_CONFIG : EXIT_FAILURE;
    }
}
