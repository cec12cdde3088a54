// display-mmap-bench NAME /dev/fbN WIDTH HEIGHT: animates a display through mmap, and times each
// frame from the end of its drawing to its arrival in the source that ssdfbd uses.
// tests/vm/measure_display.py runs it.
#include <algorithm>
#include <atomic>
#include <cstring>
#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <thread>
#include <vector>

#include <fmt/core.h>

#include "base/system.h"
#include "source/display_source.h"

namespace
{

using Clock = std::chrono::steady_clock;

constexpr int rate = 60;
constexpr int seconds = 10;
constexpr int frames = rate * seconds;

/// RGB565 keeps only the top five bits of a byte, so that is where a frame's number goes.
constexpr int stamps = 32;
constexpr int stampShift = 3;

} // namespace

int main(int argc, char **argv)
try {
    if (argc != 5)
        throw ssd::Error("usage: display-mmap-bench NAME /dev/fbN WIDTH HEIGHT");
    const ssd::Size size{std::stoi(argv[3]), std::stoi(argv[4])};
    const auto source = ssdfb::openDisplaySource({}, {argv[1], size});

    const ssd::UniqueFd fb(open(argv[2], O_RDWR));
    fb_fix_screeninfo screen{};
    if (ioctl(fb.get(), FBIOGET_FSCREENINFO, &screen) < 0)
        throw ssd::SystemError(argv[2]);
    const ssd::Mapping pixels(fb, argv[2], screen.line_length * size.height, PROT_WRITE);

    std::atomic<Clock::time_point> drawnAt[stamps];
    const auto start = Clock::now();
    const std::jthread client([&] {
        for (int frame = 1; frame <= frames; ++frame) {
            std::this_thread::sleep_until(start +
                                          std::chrono::microseconds(1'000'000) * frame / rate);
            const auto bytes = pixels.bytes();
            const int stamp = frame % stamps;
            std::memset(bytes.data(), stamp << stampShift, bytes.size() - sizeof(std::uint32_t));
            drawnAt[stamp] = Clock::now();
            std::ranges::fill(bytes.last(sizeof(std::uint32_t)), std::byte(stamp << stampShift));
        }
    });

    std::vector<double> delays;
    for (int last = 0; Clock::now() < start + std::chrono::seconds(seconds);) {
        pollfd event{source->eventFd(), POLLIN};
        poll(&event, 1, 100);
        const auto frame = source->read().frame;
        // The last byte of an RGB565 picture begins with the red of the pixel drawn last.
        const int stamp = frame ? int(frame->bytes.back()) >> stampShift : last;
        if (std::exchange(last, stamp) != stamp)
            delays.push_back(
                std::chrono::duration<double, std::milli>(Clock::now() - drawnAt[stamp].load())
                    .count());
        source->frameTaken();
    }
    if (delays.empty())
        throw ssd::Error("no frame arrived");

    std::ranges::sort(delays);
    fmt::print("{:.1f} frames a second; delay {:.1f} ms at the median, {:.1f} ms at 95%\n",
               double(delays.size()) / seconds, delays[delays.size() / 2],
               delays[delays.size() * 95 / 100]);
} catch (const std::exception &error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
