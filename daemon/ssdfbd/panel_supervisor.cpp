#include "ssdfbd/panel_supervisor.h"

#include <algorithm>

#include <fmt/core.h>

#include "base/system.h"

namespace ssdfb
{
namespace
{

using namespace std::chrono_literals;

constexpr Duration selfCheckInterval = 1s;
constexpr Duration shortestBackOff = 50ms;
/// With the time that a chip takes to start, the picture is back two seconds after a fault ends.
constexpr Duration longestBackOff = 1s;
/// A panel that fails sooner than this after a recovery still has the same fault.
constexpr Duration probation = 5s;
constexpr int mostUselessRestarts = 3;
/// How often a long repair counts as a change of the screen.
constexpr Duration repairReportInterval = 250ms;

} // namespace

PanelSupervisor::PanelSupervisor(Opener opener, ShadowFramebuffer &shadow, ssd::Log log,
                                 TimeSource clock)
    : opener_(std::move(opener)), shadow_(shadow), clock_(std::move(clock)),
      log_(std::move(log), clock_)
{
}

PanelSupervisor::~PanelSupervisor()
{
    close();
}

bool PanelSupervisor::step(const DesiredState &desired)
{
    if (retryAt_ && clock_() < *retryAt_)
        return false;
    try {
        const bool recovering = retryAt_.has_value();
        if (recovering)
            recover();
        const bool applied = apply(desired);
        checkChip();
        const bool refreshed = refreshIfDue();
        const bool repaired = repair();
        succeed();
        return recovering || applied || refreshed || repaired;
    } catch (const ssd::Error &error) {
        fail(error);
        return true;
    }
}

Time PanelSupervisor::deadline() const
{
    return retryAt_.value_or(std::min({nextCheck(), nextRefresh(), nextRepair_}));
}

void PanelSupervisor::replace(Opener opener)
{
    // The old panel goes first, for the new one will want its pins.
    close();
    log_.forget();
    uselessRestarts_ = 0;
    retryAt_ = Time::min();
    open(opener);
    opener_ = std::move(opener);
    retryAt_.reset();
}

void PanelSupervisor::finish(const DesiredState &desired)
{
    if (retryAt_)
        retryAt_ = Time::min();
    step(desired);
    if (retryAt_ && panel_) {
        retryAt_ = Time::min();
        step(desired);
    }
    close();
}

Health PanelSupervisor::health() const
{
    Health health = health_;
    health.totals = totals();
    if (backlight_)
        health.backlight = backlight_->brightness();
    if (panel_) {
        const ssd::Statistics spent = panel_->statistics();
        health.writeCycleNs = spent.writeCycle.count();
        health.writeCycleReason = spent.writeCycleReason;
    }
    return health;
}

void PanelSupervisor::open(const Opener &opener)
{
    panel_ = opener(std::ref(log_));
    backlight_ = panel_->feature<ssd::Backlight>();
    selfCheck_ = panel_->feature<ssd::SelfCheck>();
    repair_ = panel_->feature<ssd::Repair>();
    shadow_.attach(*panel_);

    frame_ = 0;
    asleep_ = false;
    brightness_.reset();
    lastCheck_ = Time::min();
    lastRefresh_ = clock_();
}

void PanelSupervisor::close()
{
    health_.totals = totals();
    firstFrameCost_ = 0;
    shadow_.detach();
    backlight_ = nullptr;
    selfCheck_ = nullptr;
    repair_ = nullptr;
    panel_.reset();
}

void PanelSupervisor::recover()
{
    lastTry_ = clock_();
    if (!panel_)
        return open(opener_);

    frame_ = 0;
    asleep_.reset();
    brightness_.reset();
    panel_->restart();
    lastCheck_ = Time::min();
    lastRefresh_ = clock_();
}

bool PanelSupervisor::apply(const DesiredState &desired)
{
    bool touched = false;
    if (backlight_ && desired.brightness && desired.brightness != brightness_) {
        backlight_->setBrightness(*desired.brightness);
        brightness_ = desired.brightness;
        touched = true;
    }
    if (desired.asleep != asleep_) {
        desired.asleep ? panel_->sleep() : panel_->wake();
        asleep_ = desired.asleep;
        touched = true;
    }
    if (!desired.asleep && desired.frame != frame_) {
        if (auto *interlace = desired.oneField ? panel_->feature<ssd::Interlace>() : nullptr) {
            interlace->sendField();
        } else {
            panel_->send();
            frame_ = desired.frame;
        }
        touched = true;
    }

    if (const ssd::Statistics spent = panel_->statistics();
        firstFrameCost_ == 0 && spent.updates > 0) {
        firstFrameCost_ = spent.cycles / spent.updates;
        if (!spent.writeCycleReason.empty())
            log_(ssd::Severity::Info,
                 fmt::format("write cycle {:.0f} ns: {}", spent.writeCycle.count(),
                             spent.writeCycleReason));
    }
    return touched;
}

void PanelSupervisor::checkChip()
{
    if (clock_() < nextCheck())
        return;
    const bool justStarted = lastCheck_ == Time::min();
    if (selfCheck_->holdsItsSetup()) {
        uselessRestarts_ = 0;
        lastCheck_ = clock_();
    } else if (justStarted && ++uselessRestarts_ == mostUselessRestarts) {
        log_(ssd::Severity::Warning,
             "the chip fails its check straight after each start, so it is no longer checked; "
             "ssdfb probe looks for a fault in RD# or the data lines");
    } else {
        throw ssd::Error("the chip has been reset or does not answer; if this goes on, check its "
                         "power supply and the wires of RESET# and RD#");
    }
}

bool PanelSupervisor::repair()
{
    const Time now = clock_();
    const Time due = std::exchange(nextRepair_, repairs_ && repair_ ? repair_->repair(now) : never);
    const bool pausing = nextRepair_ > now + repairReportInterval;
    if (now < due || (now < repairReported_ + repairReportInterval && !pausing))
        return false;
    repairReported_ = now;
    return true;
}

bool PanelSupervisor::refreshIfDue()
{
    if (clock_() < nextRefresh())
        return false;
    panel_->refresh();
    lastRefresh_ = clock_();
    return true;
}

void PanelSupervisor::succeed()
{
    retryAt_.reset();
    if (health_.state == PanelState::Working)
        return;

    if (health_.state == PanelState::Waiting)
        log_(ssd::Severity::Info, "the panel is there now");
    if (health_.state == PanelState::Recovering) {
        log_(ssd::Severity::Info, "the panel works again");
        ++health_.recoveries;
    }
    health_.state = PanelState::Working;
    health_.trouble.clear();
}

void PanelSupervisor::fail(const ssd::Error &error)
{
    // A host's device that keeps failing may have been replaced, so it is opened anew. A chip's
    // faults need only restarts, and the open panel remembers what the chip used to answer.
    if (retryAt_ && dynamic_cast<const ssd::SystemError *>(&error))
        close();

    // The back-off counts from the last try, so that it does not add to the time taken to notice.
    const Time now = clock_();
    const bool freshFault = health_.state == PanelState::Working && now >= lastTry_ + probation;
    backOff_ = freshFault ? Duration{} : std::clamp(2 * backOff_, shortestBackOff, longestBackOff);
    retryAt_ = std::max(lastTry_ + backOff_, now + shortestBackOff);

    const bool hasWorked =
        health_.state == PanelState::Working || health_.state == PanelState::Recovering;
    health_.state = hasWorked ? PanelState::Recovering : PanelState::Waiting;
    health_.trouble = error.what();
    log_(ssd::Severity::Error,
         (hasWorked ? "restarting the panel: " : "waiting for the panel: ") + health_.trouble);
}

/// A sleeping chip is left in peace. What falls due meanwhile is done as it wakes.
Time PanelSupervisor::nextCheck() const
{
    const bool useful = selfCheck_ && uselessRestarts_ < mostUselessRestarts;
    return useful && asleep_ == false ? lastCheck_ + selfCheckInterval : never;
}

Time PanelSupervisor::nextRefresh() const
{
    return refresh_ && asleep_ == false ? lastRefresh_ + *refresh_ : never;
}

Totals PanelSupervisor::totals() const
{
    const ssd::Statistics spent = panel_ ? panel_->statistics() : ssd::Statistics{};
    return {health_.totals.updates + spent.updates, health_.totals.cycles + spent.cycles,
            health_.totals.fullFrameCycles + spent.updates * firstFrameCost_,
            health_.totals.errors + spent.errors};
}

} // namespace ssdfb
