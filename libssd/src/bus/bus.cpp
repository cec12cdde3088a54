#include "bus/bus.h"

#include <algorithm>

#include "bus/bus_types.h"
#include "touch/touch_settings.h"

namespace ssd
{
namespace
{

constexpr std::chrono::nanoseconds callbackInterval = 2ms;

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
        runCallbackIfDue();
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
    if (callback_ && now() > callbackDue_ + callbackInterval) // as in a run of short waits
        runCallbackIfDue();
    while (callback_ && end - now() > callbackInterval) {
        clock_.sleep(callbackInterval);
        runCallbackIfDue();
    }
    clock_.sleep(callback_ ? std::max(end - now(), 0ns) : time);
}

void Bus::runCallbackIfDue()
{
    if (!callback_ || now() < callbackDue_)
        return;
    lendDataLines();
    callback_();
    callbackDue_ = now() + callbackInterval;
}

std::size_t Bus::wordsPerCallback(Picoseconds wordTime) const
{
    if (!callback_)
        return SIZE_MAX;
    return static_cast<std::size_t>(callbackInterval / (8 * wordTime + 1ns) + 1) * 8;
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
