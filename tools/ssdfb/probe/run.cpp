#include "probe/run.h"

#include <csignal>

#include "image/png.h"
#include "internal/simulation.h"
#include "probe/probe.h"
#include "probe/test_pattern.h"

namespace ssdfb::diagnosis
{
namespace
{

void waitForUser()
{
    sigset_t endings;
    sigemptyset(&endings);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
        sigaddset(&endings, signal);
    pthread_sigmask(SIG_BLOCK, &endings, nullptr);

    fmt::print("\nThe pattern stays up until you press Ctrl-C.\n");
    std::fflush(stdout);
    int signal = 0;
    sigwait(&endings, &signal);
}

struct Outcome {
    const char *mark;
    const char *summary;
    int status;
};

Outcome outcomeOf(Verdict verdict)
{
    constexpr Outcome outcomes[] = {
        {"ok", "The chip and its wires passed. Check the screen with ssdfb pattern.", 0},
        {"unknown", "The probe cannot tell whether the panel works.", 3},
        {"FAULT", "Switch the power off, fix that, and probe again: it may hide another fault.", 2},
    };
    return outcomes[static_cast<int>(verdict)];
}

} // namespace

ProbeReport probeModule(const Config &config, const ssd::Log &log)
{
    ssd::RawModule module(config.settings, log, boardFor(config));
    return probe(module);
}

std::string describe(const ProbeReport &report)
{
    std::string lines;
    for (const auto &[verdict, text] : report.findings())
        lines += fmt::format("{:<9}{}\n", outcomeOf(verdict).mark, text);
    return lines;
}

int runProbe(const Config &config, const ssd::Log &log)
{
    const ProbeReport report = probeModule(config, log);
    if (config.settings.bus.port == ssd::PortType::Sim)
        fmt::print("With port = sim, this is a simulated module.\n");
    fmt::print("{}{}\n", describe(report), outcomeOf(report.verdict()).summary);
    return outcomeOf(report.verdict()).status;
}

std::unique_ptr<ssd::Panel> showTestPattern(const Config &config, ssd::sim::Board *board,
                                            const ssd::Log &log)
{
    auto panel =
        board ? ssd::openPanel(config.settings, log, *board) : ssd::openPanel(config.settings, log);
    const ssd::Image pattern = drawTestPattern(panel->size());
    panel->show(
        {std::as_bytes(std::span(pattern.pixels)), pattern.size, ssd::PixelFormat::Xrgb8888});
    if (board && config.simPng)
        writePng(*config.simPng, board->glass());
    return panel;
}

void runPattern(const Config &config, const std::string &png, const ssd::Log &log)
{
    const auto board = boardFor(config);
    if (!board && !png.empty())
        throw ssd::Error("only the simulator can be drawn; for --png, set port = sim in [bus]");
    if (board && png.empty() && !config.simPng)
        throw ssd::Error("a simulated panel shows only in a file; give --png FILE, or set png in "
                         "[sim]");

    const auto panel = showTestPattern(config, board.get(), log);
    if (!png.empty())
        writePng(png, board->glass());
    fmt::print("{}", testPatternLegend(config.settings.panel));
    if (!board)
        waitForUser();
}

} // namespace ssdfb::diagnosis
