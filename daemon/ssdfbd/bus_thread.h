#pragma once

#include <condition_variable>
#include <thread>

#include "base/system.h"
#include "ssdfbd/panel_factory.h"
#include "ssdfbd/panel_supervisor.h"
#include "ssdfbd/rate_meter.h"
#include "touch/touch_sampler.h"

namespace ssdfb
{

/// The part of a config that the bus thread acts on.
struct BusSetup {
    ssd::Settings settings;
    std::optional<std::string> simPng;
    std::optional<Duration> refresh;
    bool interlace = false;
    ssd::sim::Faults simFaults;
    bool repair = true;
};

/// Runs a PanelSupervisor on its own thread. No method but the destructor waits for it.
class BusThread
{
public:
    struct Progress {
        Health health;
        std::uint64_t frameTaken = 0;
        bool reloading = false;
        std::optional<std::string> reloadError; ///< why the last reload() left things as they were
        bool finished = false;
    };

    BusThread(BusSetup setup, const DesiredState &desired, ShadowFramebuffer &shadow, ssd::Log log,
              TouchSampler *touch = nullptr);
    ~BusThread();

    void request(const DesiredState &desired);
    /// For the TouchSampler.
    void wake();
    /// Opens the panel anew only if its settings have changed.
    void reload(BusSetup setup);
    /// Applies the desired state, sleeps if told to, releases the panel and ends.
    void finish(bool sleep);

    /// Becomes readable when progress() has changed in more than its totals.
    int eventFd() const { return event_.get(); }
    void clearEvent();
    Progress progress() const;
    Rates rates() const;
    /// False if the thread has been busy with the same job since the last call.
    bool madeProgress();

private:
    struct Job {
        DesiredState desired;
        Time requestedAt;
        std::optional<BusSetup> reload;
        bool last = false;
        bool thenSleep = false;
    };

    void run();
    Job waitForJob();
    std::optional<std::string> applySetup(BusSetup setup);
    void publish(const Job &job, Time started, Time ended, std::optional<std::string> reloadError);
    void signalEvent();

    // Only the thread uses these.
    ssd::Log log_;
    BusSetup setup_;
    std::shared_ptr<PanelFactory> factory_;
    PanelSupervisor supervisor_;
    TouchSampler *touch_;

    ssd::UniqueFd event_;
    mutable std::mutex mutex_;
    std::condition_variable wakeUp_;
    Job next_;
    bool hasJob_ = true;   ///< next_ has changed
    bool lagging_ = false; ///< a new frame came while the last was being sent
    bool stalled_ = false;
    bool busy_ = false;
    std::uint64_t frameMetered_ = 0;
    Progress progress_;
    RateMeter meter_;

    std::thread thread_;
};

} // namespace ssdfb
