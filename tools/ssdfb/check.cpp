#include "check.h"

#include <fmt/core.h>

#include "base/pi_pinout.h"
#include "base/text.h"
#include "internal/settings.h"
#include "terminal.h"

namespace ssdfb
{
namespace
{

void printWiring(const ssd::PinSettings &pins)
{
    for (const ssd::Wire &wire : ssd::wiresOf(pins)) {
        const auto header = ssd::onPiHeader(pins) ? ssd::headerPin(wire.line) : std::nullopt;
        const std::string line = ssd::inWords(wire.line);
        fmt::print("; {:<16}{}\n", wire.name,
                   header ? fmt::format("{:<9}header pin {}", line, *header) : line);
    }
}

} // namespace

void runCheck(const std::string &path)
{
    Config config = loadAndWarn(path);
    config.settings = ssd::resolve(config.settings);
    fmt::print("{}\n", describe(config));
    for (const auto &[name, value] : ssd::summarize(config.settings))
        fmt::print("; {:<16}{}\n", name, value);
    fmt::print("\n");
    printWiring(config.settings.pins);
}

} // namespace ssdfb
