#include <fmt/core.h>

#include "commands.h"
#include "setup/setup.h"
#include "terminal.h"
#include "touch_commands.h"

namespace ssdfb
{
namespace
{

/// systemd would escape any other character in the name of the unit.
std::string checkPanelName(const std::string &name)
{
    const bool plain = std::ranges::all_of(name, [](unsigned char letter) {
        return std::isalnum(letter) || letter == '-' || letter == '_';
    });
    return plain && !name.empty() ? "" : "use letters, digits, - and _; a file goes after --output";
}

void runSetupCommand(const setup::SetupOptions &options)
{
    constexpr int fault = 2;
    constexpr int interrupted = 128 + SIGINT;
    const auto logWarnings = [](ssd::Severity severity, const std::string &line) {
        if (severity != ssd::Severity::Info)
            logToTerminal(severity, line);
    };
    try {
        const setup::SetupResult result = setup::runSetup(options, logWarnings);
        if (result == setup::SetupResult::Fault)
            throw CLI::RuntimeError(fault);
        if (result == setup::SetupResult::CalibrateNext)
            runCalibrate(control::Client(options.name));
    } catch (const setup::Cancelled &cancelled) {
        fmt::print(stderr, "\nssdfb: {}\n", cancelled.what());
        throw CLI::RuntimeError(interrupted);
    }
}

} // namespace

void addSetupCommand(CLI::App &app)
{
    const auto given = std::make_shared<setup::SetupOptions>();
    auto *command = app.add_subcommand("setup", "Set a module up step by step, and start it");
    const auto option = [&]<typename Value>(const char *name, std::optional<Value> &value,
                                            const char *placeholder, const char *help) {
        const auto store = [&value](const Value &text) { value = text; };
        return command->add_option_function<Value>(name, store, help)->type_name(placeholder);
    };
    const auto yesOrNo = [&](const std::string &name, std::optional<bool> &value, const char *yes,
                             const char *no) {
        auto *on = command->add_flag_callback(
            "--" + name, [&value] { value = true; }, yes);
        command->add_flag_callback(
            "--no-" + name, [&value] { value = false; }, no);
        return on;
    };

    auto *name = command->add_option("NAME", given->name, "Of the panel; by default, main")
                     ->check(checkPanelName);
    auto *preset =
        option("--preset", given->preset, "MODULE", "A preset, or the name it is sold under");
    option("--import", given->import, "FILE", "What ssdfb import reads; - for standard input")
        ->excludes(preset);
    yesOrNo("touch", given->touch, "Wire an XPT2046 touch controller", "Wire none");
    option("--owner", given->owner, "OWNER", "console, desktop, desktop-only or program")
        ->check(CLI::IsMember({"console", "desktop", "desktop-only", "program"}).description(""));
    yesOrNo("test", given->test, "Probe the module, and show the test pattern", "Move no pin");
    option("--rotate", given->picture.rotate, "DEGREES", "0, 90, 180 or 270, counter-clockwise");
    yesOrNo("mirror", given->picture.mirror, "Flip the picture left to right", "Do not");
    yesOrNo("bgr", given->picture.bgr, "Swap red and blue", "Do not");
    yesOrNo("overwrite", given->overwrite, "Replace the config, and keep a copy",
            "Fail if it exists");
    auto *enable =
        yesOrNo("enable", given->enable, "Start the service, also at every boot", "Do not");
    auto *calibrate =
        yesOrNo("calibrate", given->calibrate, "Calibrate touch at the end", "Do not");
    option("--output", given->output, "FILE", "Write the config there, and leave the service alone")
        ->excludes(name, enable, calibrate);
    command->add_option("--set", given->assignments, "Any other key; without a value, remove it")
        ->type_name("SECTION.KEY=VALUE")
        ->allow_extra_args(false);
    option("--simulate", given->simulatedPng, "PNG", "Use a simulated module, drawn in this file");
    command->add_flag("--yes", given->yes,
                      "Ask nothing: overwrite and, without --output, test and enable");
    command->footer("Exits with 2 if the test finds a fault, and 130 if it is cancelled.");
    command->callback([given] { runSetupCommand(*given); });
}

} // namespace ssdfb
