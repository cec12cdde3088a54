// How long updates take on the bus, in the simulator's time. These figures are exact.
#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "bench.h"
#include "port/hosts.h"
#include "settings/resolve.h"
#include "update/updater.h"

namespace ssd::test
{
namespace
{

enum class Pace { AutoWithRd, AutoWithoutRd, Fastest };
constexpr Pace paces[] = {Pace::AutoWithRd, Pace::AutoWithoutRd, Pace::Fastest};

Settings withPace(Settings settings, Pace pace)
{
    settings.bus.fastest = pace == Pace::Fastest;
    if (pace == Pace::AutoWithoutRd) {
        settings.pins = resolve(settings).pins;
        settings.pins.control.erase(Signal::Rd);
    }
    return settings;
}

const Workload &workloadNamed(std::string_view name, int width)
{
    return *std::ranges::find_if(workloads, [&](const Workload &workload) {
        return workload.name == name && workload.size.width == width;
    });
}

/// The mean over every frame but the first.
Nanoseconds updateTime(const Settings &settings, const Frames &frames)
{
    const auto panel = openPanel(settings);
    panel->show({frames.front(), panel->size()});
    const auto before = panel->statistics().busTime;
    for (const auto &frame : std::span(frames).subspan(1))
        panel->show({frame, panel->size()});
    return Nanoseconds(panel->statistics().busTime - before) / (frames.size() - 1);
}

/// Plays frames in a loop for two seconds of the bus's time. A player with a `period` drops the
/// frames that the bus has no time for, and one without waits for the bus.
double updatesPerSecond(const Settings &settings, const Frames &frames, Fields fields,
                        std::optional<Nanoseconds> period)
{
    const auto panel = openPanel(settings);
    panel->show({frames.front(), panel->size()});
    const auto start = panel->statistics().busTime;
    Nanoseconds passed{};
    int updates = 0;
    for (std::size_t next = 1; passed < 2s; ++updates) {
        panel->stage({frames[next % frames.size()], panel->size()});
        fields == Fields::One ? panel->feature<Interlace>()->sendField() : panel->send();
        passed = panel->statistics().busTime - start;
        next = std::max(next + 1, period ? static_cast<std::size_t>(passed / *period) : 0);
    }
    return updates / (passed / 1s);
}

/// Worked out from the datasheets alone: each phase in whole stores, and the stores that a word
/// needs whatever its pace.
Nanoseconds allowedCycle(Nanoseconds phase, const HostTraits &host)
{
    const double stores = 2 * std::ceil(std::max<Nanoseconds>(phase, host.padEdge) / host.store);
    return std::max(stores, host.port == PortType::Bcm ? 3.0 : 2.0) * Nanoseconds(host.store);
}

Frames croppedToBottomLeft(const Workload &workload, Size size)
{
    Frames cropped;
    for (const auto &frame : workload.frames()) {
        auto &part = cropped.emplace_back();
        for (int y = workload.size.height - size.height; y < workload.size.height; ++y)
            std::copy_n(&frame[2 * y * workload.size.width], 2 * size.width,
                        std::back_inserter(part));
    }
    return cropped;
}

} // namespace

void printFrameRates()
{
    const std::pair<Settings, Nanoseconds> chips[] = {
        {ssd1289(), Nanoseconds(50)}, {ssd196x({800, 480}), Nanoseconds(1.5 * 1000 / 110)}};
    fmt::print("| Host | A store | Chip | `auto` with RD# | `auto` without | `fastest` | Of the "
               "limit |\n|---|--:|---|--:|--:|--:|--:|\n");
    for (auto [settings, phase] : chips) {
        Frames frames = noiseFrames(frameSize(settings), {1, 1});
        frames.resize(2);
        for (const Host host :
             {Host::Pi1, Host::PiZero, Host::Pi2, Host::Pi3, Host::Pi4, Host::Pi5}) {
            settings.sim.host = host;
            const HostTraits &traits = traitsOf(host);
            fmt::print("| {} | {:g} ns | {} ", traits.name, Nanoseconds(traits.store).count(),
                       settings.panel.chip == Chip::Ssd1289 ? "SSD1289" : "SSD1963");
            Nanoseconds time{};
            for (const Pace pace : paces) {
                time = updateTime(withPace(settings, pace), frames);
                fmt::print("| {:.1f} ", 1s / time);
            }
            fmt::print("| {:.0f}% |\n",
                       100 * frameSize(settings).area() * allowedCycle(phase, traits) / time);
        }
    }
}

void printConsole()
{
    const Workload &typing = workloadNamed("typing", 320);
    const std::pair<const char *, Frames> events[] = {
        {"A key is typed", typing.frames()},
        {"The text scrolls", croppedToBottomLeft(workloadNamed("scroll", 800), typing.size)}};

    fmt::print("| Event | Cycles | In full frames | ms, `auto` with RD# | `auto` without | "
               "`fastest` |\n|---|--:|--:|--:|--:|--:|\n");
    for (const auto &[name, frames] : events) {
        const double cycles = cyclesPerUpdate(*openPanel(typing.settings()), frames);
        fmt::print("| {} | {:.0f} | {:.3f} ", name, cycles, cycles / typing.size.area());
        for (const Pace pace : paces)
            fmt::print("| {:.2f} ", updateTime(withPace(typing.settings(), pace), frames) / 1ms);
        fmt::print("|\n");
    }
}

void printInterlacing()
{
    const Workload &video = workloadNamed("video", 320);
    const Frames frames = video.frames();
    fmt::print("| Bus | Updates per second | Interlaced | Gain | Gain if no frame is dropped |\n"
               "|---|--:|--:|--:|--:|\n");
    for (const BusType bus : {BusType::Spi, BusType::Spi3Wire, BusType::SpiParallel}) {
        Settings settings = video.settings();
        settings.bus.type = bus;
        const auto rates = [&](std::optional<Nanoseconds> period) {
            return std::pair(updatesPerSecond(settings, frames, Fields::Both, period),
                             updatesPerSecond(settings, frames, Fields::One, period));
        };
        const auto [whole, interlaced] = rates(Nanoseconds(1s) / 30);
        const auto [everyWhole, everyInterlaced] = rates({});
        fmt::print("| `{}` | {:.1f} | {:.1f} | {:.2f} | {:.2f} |\n", nameOf(bus), whole, interlaced,
                   interlaced / whole, everyInterlaced / everyWhole);
    }
}

} // namespace ssd::test
