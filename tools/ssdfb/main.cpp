#include <sysexits.h>

#include <fmt/core.h>

#include "base/system.h"
#include "check.h"
#include "commands.h"
#include "config/config.h"
#include "decode.h"
#include "play.h"

namespace ssdfb
{
namespace
{

void addCheckCommand(CLI::App &app)
{
    auto config = std::make_shared<std::string>();
    auto *check = app.add_subcommand("check", "Check a config, without touching hardware");
    check->add_option("CONFIG", *config)->required();
    check->callback([config] { runCheck(*config); });
}

void addPlayCommand(CLI::App &app)
{
    auto options = std::make_shared<PlayOptions>();
    auto *play = app.add_subcommand("play", "Send frames to a panel, and print what they cost");
    play->add_option("CONFIG", options->config)->required();
    play->add_option("FRAMES", options->frames, "Raw little-endian RGB565; - for standard input")
        ->required();
    play->add_option("--trace", options->trace, "Write what reaches the simulated chip");
    play->add_option("--vcd", options->vcd, "Write the waveform of the simulated pins");
    play->add_option("--png", options->png, "Draw the simulated screen after the last frame");
    play->callback([options] { runPlay(*options); });
}

void addDecodeCommand(CLI::App &app)
{
    auto options = std::make_shared<DecodeOptions>();
    auto *decode = app.add_subcommand("decode", "Feed a trace or a VCD to the chip's model");
    decode->add_option("CONFIG", options->config)->required();
    decode->add_option("TRACE", options->trace, "A trace or a VCD; - for standard input")
        ->required();
    decode->add_option("--png", options->png, "Draw the screen");
    decode->add_flag("--commands", options->commands, "List the commands by name");
    decode->add_flag("--strict", options->strict, "Fail if a rule was broken");
    decode->callback([options] { runDecode(*options); });
}

int run(int argc, char **argv)
{
    CLI::App app("Checks, tests and controls Solomon Systech panels.", "ssdfb");
    app.set_version_flag("--version", "ssdfb " SSDFB_VERSION);
    app.require_subcommand(0, 1);
    addSetupCommand(app);
    addCheckCommand(app);
    addPresetsCommand(app);
    addImportCommand(app);
    addDiagnosisCommands(app);
    addPlayCommand(app);
    addDecodeCommand(app);
    addControlCommands(app);
    addTouchCommands(app);

    try {
        app.parse(argc, argv);
    } catch (const CLI::RuntimeError &verdict) {
        return verdict.get_exit_code();
    } catch (const CLI::ParseError &error) {
        return app.exit(error) == 0 ? EXIT_SUCCESS : EX_USAGE;
    }
    if (std::fflush(stdout) != 0 || std::ferror(stdout))
        throw ssd::SystemError("cannot write to standard output");
    if (!app.get_subcommands().empty())
        return EXIT_SUCCESS;
    fmt::print(stderr, "{}", app.help());
    return EXIT_FAILURE;
}

} // namespace
} // namespace ssdfb

int main(int argc, char **argv)
{
    try {
        return ssdfb::run(argc, argv);
    } catch (const ssdfb::ConfigError &error) {
        std::fprintf(stderr, "%s\n", error.what());
    } catch (const std::exception &error) {
        std::fprintf(stderr, "ssdfb: %s\n", error.what());
    }
    return EXIT_FAILURE;
}
