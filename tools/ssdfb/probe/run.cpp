#include "probe/run.h"

#include <csignal>

#include "image/png.h"
#include "internal/simulation.h"
#include "probe/probe.h"
#include "probe/test_card.h"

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

    fmt::print("\nThe card stays up until you press Ctrl-C.\n");
    std::fflush(stdout);
    int signal = 0;
    sigwait(&endings, &signal);
}

} // namespace

int runProbe(const Config &config, const ssd::Log &log)
{
    struct Outcome {
        const char *mark;
        const char *summary;
        int status;
    };
    constexpr Outcome outcomes[] = {
        {"ok", "The chip and its wires passed. Check the glass with ssdfb pattern.", 0},
        {"unknown", "The probe cannot tell whether the panel works.", 3},
        {"FAULT", "Switch the power off, mend that, and probe again: it may hide another fault.",
         2},
    };
    const auto outcomeOf = [&](Verdict verdict) { return outcomes[static_cast<int>(verdict)]; };

    const auto board = boardFor(config);
    ssd::RawModule module(config.settings, log, board);
    const ProbeReport report = probe(module);
    if (board)
        fmt::print("With port = sim, this is a simulated module.\n");
    for (const auto &[verdict, text] : report.findings())
        fmt::print("{:<9}{}\n", outcomeOf(verdict).mark, text);
    fmt::print("{}\n", outcomeOf(report.verdict()).summary);
    return outcomeOf(report.verdict()).status;
}

void runPattern(const Config &config, const std::string &png, const ssd::Log &log)
{
    const auto board = boardFor(config);
    if (!board && !png.empty())
        throw ssd::Error("only the simulator can be drawn; for --png, set port = sim in [bus]");
    if (board && png.empty() && !config.simPng)
        throw ssd::Error("a simulated panel shows only in a file; give --png FILE, or set png in "
                         "[sim]");

    const auto panel =
        board ? ssd::openPanel(config.settings, log, *board) : ssd::openPanel(config.settings, log);
    const ssd::Image card = drawTestCard(panel->size());
    panel->show({std::as_bytes(std::span(card.pixels)), card.size, ssd::PixelFormat::Xrgb8888});
    for (const std::string &file : {png, config.simPng.value_or("")})
        if (board && !file.empty())
            writePng(file, board->glass());

    fmt::print("{}", testCardLegend(config.settings.panel));
    // Lines that are released may drift, and RESET# with them.
    if (!board)
        waitForUser();
}

} // namespace ssdfb::diagnosis
