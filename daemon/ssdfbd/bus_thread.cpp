#include "ssdfbd/bus_thread.h"

#include <sys/eventfd.h>

namespace ssdfb
{
namespace
{

PanelSupervisor::Opener openerOf(const std::shared_ptr<PanelFactory> &factory)
{
    return [factory](const ssd::Log &log) { return factory->open(log); };
}

} // namespace

BusThread::BusThread(BusSetup setup, const DesiredState &desired, ShadowFramebuffer &shadow,
                     ssd::Log log, TouchSampler *touch)
    : log_(std::move(log)), setup_(std::move(setup)),
      factory_(std::make_shared<PanelFactory>(setup_.settings, setup_.simFaults, log_)),
      supervisor_(openerOf(factory_), shadow, log_, realTime), touch_(touch),
      event_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)), next_{desired, realTime()}
{
    if (!event_)
        throw ssd::SystemError("cannot make an eventfd");
    supervisor_.setRefresh(setup_.refresh);
    supervisor_.setRepair(setup_.repair);
    thread_ = std::thread(&BusThread::run, this);
}

BusThread::~BusThread()
{
    finish(false);
    thread_.join();
}

void BusThread::request(const DesiredState &desired)
{
    {
        const std::scoped_lock lock(mutex_);
        if (desired == next_.desired)
            return;
        next_.desired = desired;
        next_.requestedAt = realTime();
        hasJob_ = true;
    }
    wakeUp_.notify_one();
}

void BusThread::wake()
{
    const std::scoped_lock lock(mutex_);
    hasJob_ = true;
    wakeUp_.notify_one();
}

void BusThread::reload(BusSetup setup)
{
    const std::scoped_lock lock(mutex_);
    next_.reload = std::move(setup);
    progress_.reloading = true;
    hasJob_ = true;
    wakeUp_.notify_one();
}

void BusThread::finish(bool sleep)
{
    const std::scoped_lock lock(mutex_);
    next_.last = true;
    next_.thenSleep |= sleep;
    hasJob_ = true;
    wakeUp_.notify_one();
}

void BusThread::clearEvent()
{
    eventfd_t count = 0;
    eventfd_read(event_.get(), &count);
}

BusThread::Progress BusThread::progress() const
{
    const std::scoped_lock lock(mutex_);
    return progress_;
}

Rates BusThread::rates() const
{
    const std::scoped_lock lock(mutex_);
    return meter_.read(realTime());
}

bool BusThread::madeProgress()
{
    const std::scoped_lock lock(mutex_);
    return !std::exchange(stalled_, busy_);
}

void BusThread::run()
{
    pthread_setname_np(pthread_self(), "ssdfbd-bus");
    Time idleSince = realTime();
    for (bool last = false; !last;) {
        const Job job = waitForJob();
        last = job.last;

        auto reloadError = job.reload ? applySetup(*job.reload) : std::nullopt;
        const Time started = realTime();
        factory_->passSimulatedTime(started - idleSince);
        const bool touched = supervisor_.step(job.desired);
        const Time ended = idleSince = realTime();
        if (touch_)
            touch_->step(supervisor_.panel(), factory_->board());
        if (last)
            supervisor_.finish(
                {job.desired.frame, job.desired.asleep || job.thenSleep, job.desired.brightness});

        if (touched || job.reload || last)
            factory_->reportSimulation(setup_.simPng);
        publish(job, started, ended, std::move(reloadError));
    }
}

BusThread::Job BusThread::waitForJob()
{
    std::unique_lock lock(mutex_);
    const auto hasJob = [this] { return hasJob_; };
    const Time deadline = std::min(supervisor_.deadline(), touch_ ? touch_->deadline() : never);
    if (deadline == never)
        wakeUp_.wait(lock, hasJob);
    else if (deadline > realTime())
        wakeUp_.wait_until(lock, deadline, hasJob);

    Job job = next_;
    next_.reload.reset();
    // The other field follows at once, of this frame or a newer one.
    job.desired.oneField = setup_.interlace && lagging_ && !job.last;
    hasJob_ = job.desired.oneField;
    busy_ = true;
    const bool newFrame =
        std::exchange(progress_.frameTaken, job.desired.frame) != job.desired.frame;
    lock.unlock();

    if (newFrame)
        signalEvent();
    return job;
}

/// Returns what is wrong, if it has to keep the old setup.
std::optional<std::string> BusThread::applySetup(BusSetup setup)
{
    try {
        if (setup.settings != setup_.settings) {
            auto factory = std::make_shared<PanelFactory>(setup.settings, setup.simFaults, log_);
            supervisor_.replace(openerOf(factory));
            factory_ = std::move(factory);
        } else if (setup.simFaults != setup_.simFaults) {
            factory_->injectFaults(setup.simFaults);
        }
    } catch (const ssd::Error &error) {
        return error.what();
    }
    setup_ = std::move(setup);
    supervisor_.setRefresh(setup_.refresh);
    supervisor_.setRepair(setup_.repair);
    return {};
}

void BusThread::publish(const Job &job, Time started, Time ended,
                        std::optional<std::string> reloadError)
{
    Health health = supervisor_.health();

    const std::scoped_lock lock(mutex_);
    const Health &before = progress_.health;
    const bool sent = health.totals.updates != before.totals.updates;
    lagging_ = sent && next_.desired.frame != job.desired.frame;
    if (sent && std::exchange(frameMetered_, job.desired.frame) != job.desired.frame)
        meter_.record({job.requestedAt, started, ended});
    if (health.state != before.state || health.trouble != before.trouble || job.reload || job.last)
        signalEvent();

    progress_.health = std::move(health);
    progress_.finished = job.last;
    if (job.reload) {
        progress_.reloading = false;
        progress_.reloadError = std::move(reloadError);
    }
    busy_ = false;
    stalled_ = false;
}

void BusThread::signalEvent()
{
    eventfd_write(event_.get(), 1);
}

} // namespace ssdfb
