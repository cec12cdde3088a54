#include "report/report.h"

#include <filesystem>
#include <fstream>
#include <sys/utsname.h>

#include <fmt/core.h>

#include "base/system.h"
#include "base/text.h"
#include "config/presets.h"
#include "config/syntax.h"
#include "config/text.h"
#include "control/client.h"
#include "installed_configs.h"
#include "internal/host.h"
#include "internal/settings.h"
#include "probe/run.h"
#include "remote.h"
#include "report/anonymiser.h"

namespace ssdfb::report
{
namespace
{

namespace fs = std::filesystem;

std::string fact(std::string_view name, std::string_view value)
{
    return fmt::format("{:<16}{}\n", name, value);
}

bool namesConfig(const std::string &panel)
{
    return panel.find('/') != std::string::npos || panel.ends_with(".ini");
}

/// Empty if no daemon runs for the panel.
std::optional<control::Status> daemonStatus(const std::string &panel)
{
    try {
        control::Status status = control::Client(panel).ask({control::Command::Status}).status;
        const bool isNamesake =
            namesConfig(panel) && !status.config.empty() && !ssd::isSameFile(panel, status.config);
        return isNamesake ? std::nullopt : std::optional(status);
    } catch (const control::NotRunning &) {
        return {};
    }
}

std::string onlyInstalledConfig()
{
    std::vector<std::string> paths;
    std::error_code noFolder;
    for (const auto &entry : fs::directory_iterator(installedConfigFolder, noFolder))
        if (entry.path().extension() == ".ini")
            paths.push_back(entry.path());
    if (paths.size() != 1)
        throw ssd::Error(fmt::format(
            "no panel is running, and {} has {} configs; give a panel's "
            "name or the path of its config, or make one with 'sudo ssdfb setup --no-test'",
            installedConfigFolder, paths.size()));
    return paths.front();
}

std::string findConfig(const std::string &panel, const std::optional<control::Status> &status)
{
    if (namesConfig(panel))
        return panel;
    if (status)
        return status->config.empty() ? installedConfig(status->name) : status->config;
    return panel.empty() ? onlyInstalledConfig() : installedConfig(panel);
}

std::string systemName()
{
    std::ifstream file("/etc/os-release");
    for (std::string line; std::getline(file, line);)
        if (const config::Statement field = config::parseLine(line); field.name == "pretty_name")
            return field.value;
    return "unknown";
}

std::string boardName()
{
    std::string model;
    std::getline(std::ifstream("/sys/firmware/devicetree/base/model"), model, '\0');
    return model.empty() ? "unknown" : config::escaped(model);
}

std::string storeTime(const Config &config)
{
    if (config.settings.bus.port == ssd::PortType::Sim)
        return "not measured: the module is simulated";
    try {
        const auto [atRest, underLoad] = ssd::measureStoreTime();
        return fmt::format("{} at rest, {} under load", ssd::inWords(atRest),
                           ssd::inWords(underLoad));
    } catch (const ssd::Error &why) {
        return fmt::format("not measured: {}", why.what());
    }
}

std::string hostFacts(const Config &config, const Anonymiser &anonymiser)
{
    utsname kernel{};
    uname(&kernel);
    return fact("ssdfb", fmt::format("{}, {} bits, libgpiod {}", SSDFB_VERSION, 8 * sizeof(void *),
                                     ssd::gpiodVersion())) +
           fact("board", boardName()) + fact("system", systemName()) +
           fact("kernel", fmt::format("{} {}", anonymiser.hideIn(kernel.release), kernel.machine)) +
           fact("store time", storeTime(config));
}

std::string presetName(const Config &config)
{
    const fs::path preset = config.presetPath;
    if (preset.empty())
        return "none";
    return preset.parent_path() == config::presetFolder() ? preset.stem().string()
                                                          : "the user's own";
}

/// A probe that cannot even start is worth reporting too.
std::string probeResult(const Config &config, const Anonymiser &anonymiser)
{
    std::string port;
    const auto log = [&](ssd::Severity, const std::string &line) {
        // A probe opens the port many times, with a store time that differs a little.
        if (port.empty())
            port = anonymiser.hideIn(line) + '\n';
    };
    try {
        const diagnosis::ProbeReport report = diagnosis::probeModule(config, log);
        return port + diagnosis::describe(report) +
               fact("errors", fmt::format("{} that did not repeat", report.transientErrors()));
    } catch (const ssd::Error &error) {
        return anonymiser.hideIn(error.what()) + '\n';
    }
}

} // namespace

std::string reportOn(const std::string &panel)
{
    std::optional<control::Status> status = daemonStatus(panel);
    Config config = loadConfig(findConfig(panel, status));
    config.settings = ssd::resolve(config.settings);
    const Anonymiser anonymiser(config);

    std::string text = hostFacts(config, anonymiser) + fact("preset", presetName(config));
    for (const auto &[name, value] : ssd::summarize(config.settings))
        text += fact(name, value);
    if (status) {
        status->name = Anonymiser::hidden;
        status->detail = anonymiser.hideIn(status->detail);
        if (status->touch)
            status->touch->detail = anonymiser.hideIn(status->touch->detail);
        text += "\n# The daemon's status\n" + control::describe(*status);
    } else {
        text += "\n# Probe\n" + probeResult(config, anonymiser);
    }
    return fmt::format("```text\n{}\n# The config, with its preset and defaults\n{}```\n", text,
                       anonymiser.configText());
}

} // namespace ssdfb::report
