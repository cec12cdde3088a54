// Prints the tables of docs/performance.md that need no emulator.
#include <algorithm>
#include <cmath>
#include <cstring>

#include <fmt/core.h>

#include "chip/controller.h"
#include "settings/resolve.h"
#include "update/updater.h"
#include "workloads.h"

namespace ssd::test
{
namespace
{

using Frames = std::vector<std::vector<std::byte>>;
using Nanoseconds = std::chrono::duration<double, std::nano>;

constexpr int repeats = 21;
constexpr Host pis[] = {Host::Pi1, Host::Pi2, Host::Pi3, Host::Pi4, Host::Pi5};

template <typename Work>
double timed(Work work)
{
    const auto start = std::chrono::steady_clock::now();
    work();
    return Nanoseconds(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> values)
{
    std::ranges::sort(values);
    return values[values.size() / 2];
}

double memcmpTime(const std::vector<std::byte> &frame)
{
    const std::vector<std::byte> copy(frame.begin(), frame.end());
    int (*volatile compare)(const void *, const void *, std::size_t) = std::memcmp;
    std::vector<double> times(repeats);
    for (double &time : times)
        time = timed([&] { compare(frame.data(), copy.data(), frame.size()); });
    return median(times);
}

/// All that the CPU does for a frame before the bus starts: comparing, copying, turning and
/// planning. The mean, over every frame but the first, of each frame's median.
double planningTime(const Settings &settings, const Frames &frames)
{
    const Settings resolved = resolve(settings);
    const auto platform = simulatedPlatform(
        std::make_shared<sim::Board>(simulatedModule(resolved), simulatedWiring(resolved)),
        Host::Pi3);
    Updater updater(resolved.panel,
                    familyOf(resolved.panel.chip).open(resolved, *platform, {})->ram());

    std::vector<std::vector<double>> times(frames.size());
    std::vector<std::byte> source;
    for (int repeat = 0; repeat < repeats; ++repeat) {
        updater.forget();
        for (std::size_t n = 0; n < frames.size(); ++n) {
            source = frames[n];
            times[n].push_back(timed([&] {
                updater.stage({source, updater.frameSize()});
                updater.commit();
            }));
        }
    }
    double sum = 0;
    for (const auto &ofOneFrame : std::span(times).subspan(1))
        sum += median(ofOneFrame);
    return sum / static_cast<double>(frames.size() - 1);
}

void benchWorkloads()
{
    fmt::print(
        "| Workload | Cycles | fbcp-ili9341 | Fewer by | Memcmps | fbcp-ili9341 | Unchanged |\n"
        "|---|--:|--:|--:|--:|--:|--:|\n");
    double gain = 1;
    for (const Workload &workload : workloads) {
        const Frames frames = workload.frames();
        const Settings settings = workload.settings();
        const double cycles = cyclesPerUpdate(*openPanel(settings), frames);
        const double unit = memcmpTime(frames.front());
        fmt::print("| {} {}x{} | {:.0f} | {:.0f} | {:.2f} | {:.1f} | {} | {:.2f} |\n",
                   workload.name, workload.size.width, workload.size.height, cycles,
                   workload.peerCycles, workload.peerCycles / cycles,
                   planningTime(settings, frames) / unit, workload.peerMemcmps,
                   planningTime(settings, Frames(4, frames.front())) / unit);
        gain *= workload.peerCycles / cycles;
    }
    fmt::print("| geometric mean | | | {:.2f} | | | |\n\n",
               std::pow(gain, 1.0 / std::size(workloads)));
}

/// A frame of noise, and then three in which every `step` pixels have changed again.
Frames noiseFrames(Size size, Size step)
{
    Random random(1);
    Picture picture(size);
    picture.noise({0, 0, size.width, size.height}, random);
    Frames frames;
    while (frames.size() < 4) {
        frames.emplace_back(picture.frame().bytes.begin(), picture.frame().bytes.end());
        for (int y = 0; y < size.height; y += step.height)
            for (int x = y % step.width; x < size.width; x += step.width)
                picture.noise({x, y, 1, 1}, random);
    }
    return frames;
}

Nanoseconds fullFrameTime(Settings settings, Host host)
{
    settings.sim.host = host;
    const auto panel = openPanel(settings);
    panel->show({noiseFrames(panel->size(), {1, 1}).front(), panel->size()});
    return panel->statistics().busTime;
}

/// Worked out from the datasheets alone: each phase in whole stores, and the stores that a word
/// needs whatever its pace.
Nanoseconds allowedCycle(Nanoseconds phase, const HostTraits &host)
{
    const double stores = 2 * std::ceil(std::max<Nanoseconds>(phase, host.padEdge) / host.store);
    return std::max(stores, host.port == PortType::Bcm ? 3.0 : 2.0) * Nanoseconds(host.store);
}

void benchFrameRates()
{
    fmt::print(
        "| Modelled host | SSD1289 240x320 | Of what is allowed | SSD1963 800x480 | Of what is "
        "allowed | Stores a pixel, unpaced |\n|---|--:|--:|--:|--:|--:|\n");
    for (const Host host : pis) {
        fmt::print("| {} ", traitsOf(host).name);
        for (const auto &[settings, phase] :
             {std::pair{ssd1289(), 50.0}, {ssd196x({800, 480}), 1.5 * 1000 / 110}}) {
            const Nanoseconds time = fullFrameTime(settings, host);
            const int pixels = frameSize(settings).area();
            fmt::print("| {:.1f} | {:.1f}% ", 1s / time,
                       100 * pixels * allowedCycle(Nanoseconds(phase), traitsOf(host)) / time);
        }
        Settings unpaced = ssd1289();
        unpaced.bus.pacing = false;
        fmt::print("| {:.2f} |\n",
                   fullFrameTime(unpaced, host) / traitsOf(host).store / (240 * 320));
    }
    fmt::print("\n");
}

void benchWorstCases()
{
    fmt::print("| ChangeMasks | Size | Cycles, in full frames | Nanoseconds a pixel "
               "|\n|---|---|--:|--:|\n");
    for (const auto &[name, step] : {std::pair{"noise", Size{1, 1}},
                                     {"checkerboard", {2, 1}},
                                     {"every other row", {1, 2}},
                                     {"every eighth pixel", {8, 1}}}) {
        for (const Size size : {Size{240, 320}, {480, 272}, {640, 480}, {864, 480}}) {
            const Frames frames = noiseFrames(size, step);
            const auto panel = openPanel(ssd196x(size));
            const double cycles = cyclesPerUpdate(*panel, frames);
            const double first = static_cast<double>(panel->statistics().cycles) - 3 * cycles;
            fmt::print("| {} | {}x{} | {:.3f} | {:.2f} |\n", name, size.width, size.height,
                       cycles / first, planningTime(ssd196x(size), frames) / size.area());
        }
    }
}

} // namespace
} // namespace ssd::test

int main()
try {
    ssd::test::benchWorkloads();
    ssd::test::benchFrameRates();
    ssd::test::benchWorstCases();
} catch (const std::exception &error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
}
