// What the updater makes of frames, and how long it takes over them.
#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>

#include <fmt/core.h>

#include "bench.h"
#include "chip/controller.h"
#include "settings/resolve.h"
#include "update/updater.h"

namespace ssd::test
{
namespace
{

constexpr int repeats = 21;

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
/// planning. The mean, over every frame but the first, of each frame's median. The machine's pace
/// drifts, so the `unit` of the result is timed anew for each run.
double planningTime(const Settings &settings, const Frames &frames,
                    const std::function<double()> &unit)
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
        const double unitTime = unit();
        updater.forget();
        for (std::size_t n = 0; n < frames.size(); ++n) {
            source = frames[n];
            times[n].push_back(timed([&] {
                                   updater.stage({source, updater.frameSize()});
                                   updater.commit();
                               }) /
                               unitTime);
        }
    }
    double sum = 0;
    for (const auto &ofOneFrame : std::span(times).subspan(1))
        sum += median(ofOneFrame);
    return sum / static_cast<double>(frames.size() - 1);
}

} // namespace

void printWorkloads()
{
    fmt::print("| Workload | Cycles | fbcp-ili9341, recorded | Fewer by | Memcmps | fbcp-ili9341, "
               "recorded | Unchanged |\n"
               "|---|--:|--:|--:|--:|--:|--:|\n");
    double gain = 1;
    for (const Workload &workload : workloads) {
        const Frames frames = workload.frames();
        const Settings settings = workload.settings();
        const double cycles = cyclesPerUpdate(*openPanel(settings), frames);
        const auto unit = [&] { return memcmpTime(frames.front()); };
        fmt::print("| {} {}x{} | {:.0f} | {:.0f} | {:.2f} | {:.1f} | {} | {:.2f} |\n",
                   workload.name, workload.size.width, workload.size.height, cycles,
                   workload.peerCycles, workload.peerCycles / cycles,
                   planningTime(settings, frames, unit), workload.peerMemcmps,
                   planningTime(settings, Frames(4, frames.front()), unit));
        gain *= workload.peerCycles / cycles;
    }
    fmt::print("| geometric mean | | | {:.2f} | | | |\n",
               std::pow(gain, 1.0 / std::size(workloads)));
}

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

void printWorstCases()
{
    fmt::print("| Changes | Cycles, in full frames | Nanoseconds per pixel |\n|---|--:|--:|\n");
    for (const auto &[name, step] : {std::pair{"noise", Size{1, 1}},
                                     {"checkerboard", {2, 1}},
                                     {"every other row", {1, 2}},
                                     {"every eighth pixel", {8, 1}}}) {
        double most = 0;
        std::vector<double> times;
        for (const Size size : {Size{240, 320}, {480, 272}, {640, 480}, {864, 480}}) {
            const Frames frames = noiseFrames(size, step);
            const auto panel = openPanel(ssd196x(size));
            const double cycles = cyclesPerUpdate(*panel, frames);
            const double first = static_cast<double>(panel->statistics().cycles) - 3 * cycles;
            most = std::max(most, cycles / first);
            times.push_back(planningTime(ssd196x(size), frames, [size] { return size.area(); }));
        }
        fmt::print("| {} | {:.2f} | {:.1f} to {:.1f} |\n", name, most, std::ranges::min(times),
                   std::ranges::max(times));
    }
}

} // namespace ssd::test
