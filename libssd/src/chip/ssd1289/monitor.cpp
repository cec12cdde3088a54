#include "chip/ssd1289/monitor.h"

#include "chip/ssd1289/options.h"

namespace ssd::ssd1289
{

Monitor::Monitor(RegisterIo &io, const Settings &resolved, Log log)
    : io_(io), oscillator_(oscillatorOf(resolved.ssd1289).clock), log_(std::move(log))
{
}

/// Working modules have been seen to answer 0, so a chip that never answered is driven blind.
void Monitor::identify()
{
    if (!io_.canRead())
        return;
    int code = 0;
    passesWithRetries([&] { return (code = io_.get(Register::Oscillation)) == deviceCode; });
    if (code != deviceCode && answered_ == true)
        throw Error("the chip no longer answers with its ID; check its power and its wires");
    if (code != deviceCode && !answered_.has_value())
        log_(Severity::Warning,
             fmt::format("the chip answers {:04X}h, not the SSD1289's {:04X}h; modules that look "
                         "alike (TFT_320QVT_9341, ITDB02-3.2S V2, Waveshare 3.2 B) carry an "
                         "ILI934x, and ssdfb probe looks for faults in the wires",
                         code, deviceCode));
    answered_ = code == deviceCode;
}

void Monitor::noteRunning(bool running)
{
    scanMoved_ = running && answered_ == true && scanMoves();
}

/// Asks only for what this very chip has shown since its start, so a restart always satisfies it.
bool Monitor::holdsItsSetup()
{
    const bool holds = passesWithRetries([&] {
        const bool answers = io_.get(Register::Oscillation) == deviceCode;
        io_.park();
        return answers == answered_ && (!scanMoved_ || scanMoves());
    });
    io_.bus().flush();
    return holds;
}

bool Monitor::scanMoves()
{
    // Longer than the blank, in which the counter may rest.
    constexpr int samples = 12;
    const auto step = std::chrono::ceil<std::chrono::nanoseconds>(2 * traits().lineTime);
    const int first = io_.lineCounter();
    for (int n = 0; n < samples; ++n) {
        io_.bus().wait(step);
        if (io_.lineCounter() != first)
            return true;
    }
    return false;
}

Scan::Traits Monitor::traits() const
{
    return {.totalLines = linesPerFrame,
            .lineTime = periods(clocksPerLine, oscillator_),
            .costTime = io_.bus().wordTime() / 2,
            .readDoubt = linesOfBackPorch};
}

/// The counter's eight bits come round twice in a frame, and it may or may not count the porch.
std::optional<int> Monitor::readLine()
{
    const int counter = io_.lineCounter();
    if (counter + 256 < linesPerFrame)
        return {};
    return counter - linesOfBackPorch;
}

} // namespace ssd::ssd1289
