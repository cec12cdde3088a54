#pragma once

#include <ssd/panel.h>

#include "log/repeat_filter.h"
#include "ssdfbd/desired_state.h"
#include "ssdfbd/shadow_framebuffer.h"
#include "steady_time.h"

namespace ssdfb
{

/// What updates have cost, over every opening of the panel.
struct Totals {
    std::uint64_t updates = 0;
    std::uint64_t cycles = 0;
    std::uint64_t fullFrameCycles = 0; ///< what they would have cost as full frames
    std::uint64_t errors = 0;          ///< that repair has found
};

enum class PanelState {
    Starting,
    Waiting, ///< the panel has never worked
    Working,
    Recovering,
};

struct Health {
    PanelState state = PanelState::Starting;
    std::string trouble; ///< why it is waiting or recovering
    std::uint64_t recoveries = 0;
    std::optional<int> backlight; ///< its brightness, if there is one
    Totals totals;
    double writeCycleNs = 0; ///< 0 while no panel is open
    std::string_view writeCycleReason;
};

/// Owns the panel and keeps it in the desired state, through every fault. It is for one thread at a
/// time.
class PanelSupervisor
{
public:
    using Opener = std::function<std::unique_ptr<ssd::Panel>(const ssd::Log &)>;

    PanelSupervisor(Opener opener, ShadowFramebuffer &shadow, ssd::Log log, TimeSource clock);
    ~PanelSupervisor();

    void setRefresh(std::optional<Duration> interval) { refresh_ = interval; }
    void setRepair(bool repairs) { repairs_ = repairs; }

    /// Applies the desired state and does what is due. Returns whether the screen may have changed.
    bool step(const DesiredState &desired);
    /// When step() next has work, unless the desired state changes before.
    Time deadline() const;

    /// Changes to another panel. If that cannot be opened, throws and goes back to the old one.
    void replace(Opener opener);
    /// Applies the desired state one last time, even while backing off, and releases the panel.
    void finish(const DesiredState &desired);

    Health health() const;
    /// Null while it is closed.
    ssd::Panel *panel() const { return panel_.get(); }

private:
    void open(const Opener &opener);
    void close();
    void recover();
    bool apply(const DesiredState &desired);
    void checkChip();
    bool refreshIfDue();
    bool repair();
    void succeed();
    void fail(const ssd::Error &error);

    Time nextCheck() const;
    Time nextRefresh() const;
    Totals totals() const;

    Opener opener_;
    ShadowFramebuffer &shadow_;
    TimeSource clock_;
    RepeatFilter log_;
    std::optional<Duration> refresh_;
    bool repairs_ = true;

    std::unique_ptr<ssd::Panel> panel_;
    ssd::Backlight *backlight_ = nullptr;
    ssd::SelfCheck *selfCheck_ = nullptr;
    ssd::Repair *repair_ = nullptr;

    // What the panel is known to have been told. An error wipes these.
    std::uint64_t frame_ = 0;
    std::optional<bool> asleep_;
    std::optional<int> brightness_;

    Health health_;                    ///< its totals leave out the panel that is open
    std::uint64_t firstFrameCost_ = 0; ///< of the panel that is open
    /// Set while the panel is closed or needs a restart.
    std::optional<Time> retryAt_ = Time::min();
    int uselessRestarts_ = 0; ///< in a row, after which the check failed at once
    Duration backOff_{};
    Time lastTry_;
    Time lastCheck_;
    Time lastRefresh_;
    Time nextRepair_ = never;
    Time repairReported_;
};

} // namespace ssdfb
