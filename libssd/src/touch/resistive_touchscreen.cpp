#include "touch/resistive_touchscreen.h"

#include <utility>

namespace ssd
{
namespace
{

constexpr auto touchedInterval = 8ms;
constexpr auto untouchedInterval = 20ms;
constexpr auto faultInterval = 1s;
/// Fewer in a row are noise on the wires.
constexpr int badAnswersInAFault = 3;

} // namespace

ResistiveTouchscreen::ResistiveTouchscreen(Settings resolved, Platform &platform, Bus &panel,
                                           Log log)
    : settings_(std::move(resolved)), platform_(platform), panel_(panel), log_(std::move(log))
{
    poll(); // raises CS# before the panel's first word moves the shared lines
    panel_.setPeriodicCallback([this] { poll(); });
}

ResistiveTouchscreen::~ResistiveTouchscreen()
{
    panel_.setPeriodicCallback({});
    if (handler_ && reported_)
        handler_(std::nullopt);
}

std::optional<std::chrono::nanoseconds> ResistiveTouchscreen::poll()
{
    const auto now = platform_.now();
    if (due_ && now < *due_)
        return *due_ - now;

    std::optional<std::chrono::nanoseconds> interval = faultInterval;
    try {
        interval = sample();
    } catch (const Error &error) {
        bus_.reset();
        filter_ = {};
        examined_ = false;
        setTrouble(error.what());
    }
    due_ = interval ? std::optional(now + *interval) : std::nullopt;
    if (handler_ && std::exchange(reported_, filter_.finger()) != filter_.finger())
        handler_(reported_);
    return due_ ? std::optional(std::max(*due_ - platform_.now(), 0ns)) : std::nullopt;
}

std::optional<std::chrono::nanoseconds> ResistiveTouchscreen::sample()
{
    if (!bus_)
        bus_.emplace(settings_, platform_, panel_);

    // Conversions move PENIRQ# too, so it is believed only an interval after the last.
    bus_->discardEdges();
    const bool penIrqLow = bus_->penIrqLow();
    if (bus_->hasPenIrq() && !penIrqLow && examined_ && !filter_.finger() && badAnswers_ == 0) {
        filter_.addNoContact();
        return {};
    }

    read(penIrqLow);
    if (badAnswers_ == badAnswersInAFault && !filter_.finger())
        return faultInterval;
    return contact_ || filter_.finger() ? touchedInterval : untouchedInterval;
}

void ResistiveTouchscreen::read(bool penIrqLow)
{
    // Without PENIRQ#, a short look at the pressure takes its place.
    const bool brief = !bus_->hasPenIrq() && !contact_;
    const xpt2046::Reading reading =
        brief ? xpt2046::readPressure(*bus_) : xpt2046::readPositionAndPressure(*bus_);
    examined_ = true;
    contact_ = false;
    if (!accept(reading))
        return filter_.addNoContact();

    // Only a chip that has been seen to measure the pressure is judged by it.
    measuresPressure_ |= reading.showsNoContact() || !bus_->hasPenIrq();
    contact_ = measuresPressure_ ? !reading.showsNoContact() : penIrqLow;
    if (!contact_)
        filter_.addNoContact();
    else if (brief || (measuresPressure_ && !reading.showsFirmContact()))
        filter_.addPoorContact();
    else
        filter_.addFirmContact(reading.point, reading.spread);
}

bool ResistiveTouchscreen::accept(const xpt2046::Reading &reading)
{
    // Like Linux's ads7846.c, this does not insist on the zeros after a result.
    const bool valid =
        reading.answer != TouchAnswer::AllOnes && reading.answer != TouchAnswer::AllZeros;
    badAnswers_ = valid ? 0 : std::min(badAnswers_ + 1, badAnswersInAFault);
    if (valid)
        setTrouble({});
    else if (badAnswers_ == badAnswersInAFault)
        setTrouble("its controller does not answer; ssdfb probe says which wire to check");
    return valid;
}

void ResistiveTouchscreen::setTrouble(const std::string &trouble)
{
    if (std::exchange(trouble_, trouble) == trouble)
        return;
    if (trouble.empty())
        log_(Severity::Info, "the touch screen works now");
    else
        log_(Severity::Warning, "the touch screen does not work: " + trouble);
}

} // namespace ssd
