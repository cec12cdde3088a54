// The subcommands of ssdfb. One that fails throws ssd::Error, or CLI::RuntimeError if it has
// already said why.
#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace ssdfb
{

void addControlCommands(CLI::App &app);
void addDiagnosisCommands(CLI::App &app);
void addImportCommand(CLI::App &app);
void addPresetsCommand(CLI::App &app);
void addSetupCommand(CLI::App &app);
void addTouchCommands(CLI::App &app);

} // namespace ssdfb
