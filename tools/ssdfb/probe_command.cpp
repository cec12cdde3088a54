#include <fmt/core.h>

#include "commands.h"
#include "probe/run.h"
#include "report/report.h"
#include "terminal.h"

namespace ssdfb
{

void addDiagnosisCommands(CLI::App &app)
{
    auto path = std::make_shared<std::string>();
    auto *probe = app.add_subcommand("probe", "Test the chip and its wires, and name the fault");
    probe->add_option("CONFIG", *path)->required();
    probe->footer("Exits with 0 if all passed, 2 for a fault, and 3 if it cannot tell.");
    probe->callback([path] {
        if (const int status = diagnosis::runProbe(loadAndWarn(*path), logToTerminal))
            throw CLI::RuntimeError(status);
    });

    auto png = std::make_shared<std::string>();
    auto *pattern = app.add_subcommand("pattern", "Show a test pattern, and say how to read it");
    pattern->add_option("CONFIG", *path)->required();
    pattern->add_option("--png", *png, "Draw the simulated screen");
    pattern->callback([path, png] {
        const Config config = loadAndWarn(*path);
        protectFiles(config, {}, {*png});
        diagnosis::runPattern(config, *png, logToTerminal);
    });

    auto *reportCommand =
        app.add_subcommand("report", "Print what a bug report needs, ready to paste");
    reportCommand->add_option("PANEL", *path,
                              "A panel's name or config file; not needed if there is one");
    reportCommand->footer("A panel that is not running is probed.");
    reportCommand->callback([path] { fmt::print("{}", report::reportOn(*path)); });
}

} // namespace ssdfb
