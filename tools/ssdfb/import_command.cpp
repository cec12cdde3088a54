#include <unistd.h>

#include <fmt/format.h>

#include "commands.h"
#include "import/import.h"

namespace ssdfb
{

namespace
{

void importModuleLines(const std::vector<std::string> &words)
{
    const bool piped = words.empty() || words == std::vector<std::string>{"-"};
    if (piped && isatty(STDIN_FILENO))
        fmt::print(stderr, "Paste the module lines, then press Ctrl-D.\n");
    const auto imported = config::importConfig(
        piped ? config::readFile(STDIN_FILENO, "standard input")
              : config::File{"the arguments", fmt::format("{}", fmt::join(words, " "))});

    fmt::print("{}", imported.text);
    // On a terminal they have just been seen, as the config's comments.
    if (!isatty(STDOUT_FILENO)) {
        for (const auto &note : imported.notes)
            fmt::print(stderr, "{}\n", note);
    }
}

} // namespace

void addImportCommand(CLI::App &app)
{
    auto *command =
        app.add_subcommand("import", "Turn fbtft_device and flexfb lines into a config");
    command->footer("Give the lines as arguments or on standard input:\n"
                    "  ssdfb import < /etc/modprobe.d/fbtft.conf > panel.ini");
    // The words may hold modprobe's own options.
    command->prefix_command();
    command->callback([command] { importModuleLines(command->remaining()); });
}

} // namespace ssdfb
