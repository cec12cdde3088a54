#include <algorithm>
#include <cctype>
#include <csignal>
#include <cstdio>
#include <sysexits.h>

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include "config/config.h"
#include "display/serve.h"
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

struct Description {
    Identity identity;
    Edid edid;
};

/// After rotation. A side that the config leaves out follows from the other, with square pixels.
ssd::Size millimetresOf(const Config &config, ssd::Size pixels)
{
    auto [width, height] = config.physicalSize;
    if (config.settings.panel.rotate % 180 != 0)
        std::swap(width, height);
    const auto scaled = [](std::optional<int> other, int side, int otherSide) {
        return other ? std::clamp((*other * side + otherSide / 2) / otherSide, PhysicalSize::least,
                                  PhysicalSize::most)
                     : 0;
    };
    return {width.value_or(scaled(height, pixels.width, pixels.height)),
            height.value_or(scaled(width, pixels.height, pixels.width))};
}

/// Empty if the panel has another source.
std::optional<Description> descriptionIn(const std::string &path)
{
    const Config config = loadConfig(path, Needs::PanelAndSource);
    if (!config.source || config.source->type != SourceType::Display)
        return {};

    // The kernel narrows colour to RGB565 as it copies, which halves the bytes that we move.
    const ssd::PanelSettings &panel = config.settings.panel;
    const bool deep = panel.dither || panel.depth > 16;
    const ssd::Size size = ssd::frameSize(config.settings);
    Identity identity{
        .owner = config.source->owner,
        .layout = {size, deep ? ssd::PixelFormat::Xrgb8888 : ssd::PixelFormat::Rgb565}};
    if (config.name.copy(identity.name.data(), Identity::maxName) < config.name.size())
        throw ConfigError(fmt::format("{}: the name is too long for a USB device; use at most {} "
                                      "characters",
                                      path, Identity::maxName));

    std::string model(ssd::nameOf(panel.chip));
    std::ranges::transform(model, model.begin(), toupper);
    return Description{
        identity, makeEdid({model, config.name, size, millimetresOf(config, size), deep ? 8 : 6})};
}

/// Programs are drawing on a device that we resume, so no config can be a reason to end it.
/// One that does not describe it leaves it without an EDID.
Edid edidOfResumed(const VirtualDisplay &device, const std::string &path)
{
    Edid edid;
    try {
        const auto wanted = descriptionIn(path);
        if (wanted && wanted->identity.layout == device.identity().layout)
            edid = wanted->edid;
        if (wanted && wanted->identity == device.identity())
            return edid;
    } catch (const std::exception &error) {
        logErrors(error.what());
    }
    logLine(ssd::Severity::Warning,
            "keeping the display as it is; a reboot makes it follow " + path);
    return edid;
}

void run(const std::string &path)
{
    if (const auto device = VirtualDisplay::resume()) {
        const Edid edid = edidOfResumed(*device, path);
        ClientList clients(device->identity().name.data());
        serve(*device, edid, clients);
    }
    if (const auto wanted = descriptionIn(path)) {
        ClientList clients(wanted->identity.name.data());
        serve(VirtualDisplay::attach(wanted->identity), wanted->edid, clients);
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
