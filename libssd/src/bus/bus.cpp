#include "bus/bus.h"

#include <algorithm>

#include "bus/bus_types.h"
#include "touch/touch_settings.h"

namespace ssd
{
namespace
{

constexpr std::chrono::nanoseconds interludeInterval = 2ms;

LineMode restingMode(Signal signal, const Settings &settings)
{
    if (signal == Signal::Te || signal == Signal::Wait)
        return LineMode::Input;
    const bool low = signal == Signal::Backlight
                         ? !settings.backlight.activeLow
                         : std::ranges::count(linesOf(settings.bus).restingLow, signal) > 0;
    return low ? LineMode::OutputLow : LineMode::OutputHigh;
}

} // namespace

Bus::Bus(const Settings &settings, Platform &platform)
    : clock_(platform), port_(platform.openPort(withoutTouchPins(settings), [&](Signal signal) {
          return restingMode(signal, settings);
      }))
{
    const Picoseconds cycle = settings.bus.writeCycle.value_or(0ns);
    pace_ = {cycle, cycle, cycle};
}

void Bus::setPace(const Pace &pace)
{
    pace_ = pace;
    retime();
}

void Bus::hold(Picoseconds time)
{
    for (constexpr Picoseconds piece = 1ms; time > piece; time -= piece) {
        port_->set(0, false, port_->ticks(piece));
        offerInterlude();
    }
    port_->set(0, false, port_->ticks(time));
}

void Bus::set(Signal signal, bool high)
{
    flush();
    port_->set(port_->pins()[signal], high);
}

void Bus::wait(std::chrono::nanoseconds time)
{
    flush();
    port_->settle();
    const auto end = now() + time;
    if (interlude_ && now() > interludeDue_ + interludeInterval) // as in a run of short waits
        offerInterlude();
    while (interlude_ && end - now() > interludeInterval) {
        clock_.sleep(interludeInterval);
        offerInterlude();
    }
    clock_.sleep(interlude_ ? std::max(end - now(), 0ns) : time);
}

void Bus::offerInterlude()
{
    if (!interlude_ || now() < interludeDue_)
        return;
    lendDataLines();
    interlude_();
    interludeDue_ = now() + interludeInterval;
}

std::size_t Bus::wordsPerInterlude(Picoseconds wordTime) const
{
    if (!interlude_)
        return SIZE_MAX;
    return static_cast<std::size_t>(interludeInterval / (8 * wordTime + 1ns) + 1) * 8;
}

bool Bus::pulseReset(std::chrono::nanoseconds low, std::chrono::nanoseconds recovery)
{
    if (!has(Signal::Reset))
        return false;
    set(Signal::Reset, false);
    wait(low);
    set(Signal::Reset, true);
    wait(recovery);
    return true;
}

} // namespace ssd
