#include <memory>

#include <fmt/core.h>

#include "commands.h"
#include "remote.h"

namespace ssdfb
{
namespace
{

struct ControlArguments {
    std::string panel;
    std::string png;
    int percent = 0;
    bool json = false;
};

std::string withoutPercentSign(std::string text)
{
    if (text.ends_with('%'))
        text.pop_back();
    return text;
}

} // namespace

void addControlCommands(CLI::App &app)
{
    using control::Client;
    using control::Command;

    const auto given = std::make_shared<ControlArguments>();
    const auto add = [&](const char *name, const char *help, auto action) {
        CLI::App *command = app.add_subcommand(name, help);
        command->add_option("PANEL", given->panel,
                            "A panel's name or config file; not needed while only one runs");
        return command->callback([given, action] { action(Client(given->panel)); });
    };
    // Lets a lone argument go to the value, which is required, and not to PANEL before it.
    const auto addValue = [](CLI::App *command, const char *name, auto &value, const char *help) {
        return command->positionals_at_end()->add_option(name, value, help)->required();
    };

    add("status", "Say how a running panel is doing", [given](const Client &client) {
        const control::Reply reply = client.ask({Command::Status});
        fmt::print("{}", given->json ? reply.line + '\n' : describe(reply.status));
    })->add_flag("--json", given->json, "Print one line of JSON");

    auto *brightness = add("brightness", "Set the backlight", [given](const Client &client) {
        if (!client.ask({Command::Brightness, given->percent}).status.backlight)
            fmt::print(stderr, "warning: ssdfbd has no backlight to set on this panel\n");
    });
    addValue(brightness, "PERCENT", given->percent, "From 0 to 100")
        ->transform(withoutPercentSign)
        ->check(CLI::Range(0, 100));

    add("blank", "Put a panel to sleep",
        [](const Client &client) { client.ask({Command::Blank}); });
    add("unblank", "Wake a panel", [](const Client &client) { client.ask({Command::Unblank}); });

    auto *snapshot = add("snapshot", "Save a panel's picture",
                         [given](const Client &client) { saveSnapshot(client, given->png); });
    addValue(snapshot, "FILE", given->png, "The PNG to write");

    auto *show = add("show", "Show a picture until the source next changes",
                     [given](const Client &client) { showPng(client, given->png); });
    addValue(show, "FILE", given->png, "A PNG, which is scaled to fit");
}

} // namespace ssdfb
