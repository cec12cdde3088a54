#include <algorithm>
#include <filesystem>
#include <unistd.h>

#include <fmt/format.h>

#include "commands.h"
#include "import/import.h"

namespace ssdfb
{

namespace
{

bool namesFile(const std::string &word)
{
    std::error_code ignored;
    return std::filesystem::exists(word, ignored) ||
           (word.find_first_of("= ") == std::string::npos &&
            word.find_first_of("./") != std::string::npos);
}

config::File inputOf(const std::vector<std::string> &words)
{
    if (words.empty() || words == std::vector<std::string>{"-"}) {
        if (isatty(STDIN_FILENO))
            fmt::print(stderr, "Paste the lines or the code, then press Ctrl-D.\n");
        return config::readFile(STDIN_FILENO, "standard input");
    }
    const bool files = std::ranges::all_of(words, namesFile);
    config::File input{"the arguments"};
    for (const std::string &word : words) {
        // Each file has its own encoding. The shell has taken the quotes off a value with blanks.
        if (files)
            input.bytes +=
                fmt::format("{}\n", fmt::join(config::linesOf(config::readFile(word)), "\n"));
        else
            input.bytes += word.starts_with("gamma=") ? '"' + word + "\" " : word + " ";
    }
    return input;
}

void runImport(const std::vector<std::string> &words)
{
    const auto imported = config::importConfig(inputOf(words));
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
        app.add_subcommand("import", "Turn fbtft's settings or a vendor's code into a config");
    command->footer("Give files, or the lines themselves as arguments or on standard input:\n"
                    "  ssdfb import lcd.h lcd.c > panel.ini\n"
                    "  ssdfb import < /etc/modprobe.d/fbtft.conf > panel.ini");
    // The words may hold modprobe's own options.
    command->prefix_command();
    command->callback([command] { runImport(command->remaining()); });
}

} // namespace ssdfb
