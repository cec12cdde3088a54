#include "sim/scan_counter.h"

#include <algorithm>

namespace ssd::sim
{

void ScanCounter::setTiming(const Timing &timing)
{
    if (timing == timing_)
        return;
    endFrame();
    timing_ = timing;
    origin_ = scanStart_ = now_;
    scan_ = firstToShowAll_ = countedUpTo_ = 0;
}

double ScanCounter::hertz() const
{
    return running() ? std::chrono::duration<double>(1) / (timing_.line * timing_.total) : 0;
}

ScanCounter::Position ScanCounter::position() const
{
    const std::int64_t lines = (now_ - origin_) / timing_.line;
    const int line = static_cast<int>(lines % timing_.total);
    const int shownLine =
        (line + timing_.total - timing_.firstShown % timing_.total) % timing_.total;
    return {lines / timing_.total, line, shownLine, shownLine >= timing_.shown,
            (now_ - origin_) % timing_.line};
}

void ScanCounter::noteChange(int shownLine)
{
    if (!running())
        return;
    if (const Picoseconds period = timing_.line * timing_.total; now_ - scanStart_ >= period) {
        scan_ = (now_ - origin_) / period;
        scanStart_ = origin_ + scan_ * period;
    }
    const bool passed = now_ - scanStart_ > (timing_.firstShown + shownLine) * timing_.line;
    const std::int64_t firstToShow = passed ? scan_ + 1 : scan_;
    firstToShowAny_ = std::min(firstToShowAny_, firstToShow);
    firstToShowAll_ = std::max(firstToShowAll_, firstToShow);
}

void ScanCounter::endFrame()
{
    const std::int64_t firstTorn = std::max(firstToShowAny_, countedUpTo_);
    if (firstTorn < firstToShowAll_) {
        torn_ += firstToShowAll_ - firstTorn;
        countedUpTo_ = firstToShowAll_;
    }
    firstToShowAny_ = noScan;
}

} // namespace ssd::sim
