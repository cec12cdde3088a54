#include "ssdfbd/rate_meter.h"

#include <algorithm>
#include <span>

namespace ssdfb
{

Rates RateMeter::read(Time now) const
{
    if (count_ == 0)
        return {};

    Time from = now - std::chrono::seconds(2);
    if (count_ >= updates_.size()) // the window reaches back only as far as the record
        from = std::max(from, updates_[count_ % updates_.size()].ended);

    int frames = 0;
    Duration busy{};
    Duration delays{};
    const auto recorded =
        static_cast<std::size_t>(std::min<std::uint64_t>(count_, updates_.size()));
    for (const Sample &update : std::span(updates_).first(recorded)) {
        if (update.ended <= from)
            continue;
        ++frames;
        busy += update.ended - std::max(update.started, from);
        delays += update.ended - update.arrived;
    }

    if (frames == 0) {
        const Sample &last = updates_[(count_ - 1) % updates_.size()];
        return {.delay = last.ended - last.arrived};
    }
    const std::chrono::duration<double> window = now - from;
    return {frames / window.count(), busy / window, delays / frames};
}

} // namespace ssdfb
