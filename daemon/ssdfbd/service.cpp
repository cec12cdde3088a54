#include "ssdfbd/service.h"

#include <csignal>
#include <filesystem>

#include <fmt/core.h>

#include "base/names.h"
#include "log/journal.h"

namespace ssdfb
{
namespace
{

using ssd::Severity;

const SourceSettings &sourceOf(const Config &config)
{
    if (!config.source)
        throw ConfigError(config.path + ": there is no [source] section");
    return *config.source;
}

std::unique_ptr<Source> openSourceOf(const Config &config)
{
    return openSource(sourceOf(config), {config.name, ssd::frameSize(config.settings), logLine});
}

BusSetup busSetupOf(const Config &config)
{
    return {config.settings,          config.simPng,       config.service.refresh,
            config.service.interlace, simFaultsOf(config), config.service.repair};
}

void logFailedReload(const std::string &errors)
{
    logErrors(errors);
    logLine(Severity::Warning, "not reloaded: the old config keeps running");
}

} // namespace

void blockServiceSignals()
{
    sigset_t signals;
    sigemptyset(&signals);
    // SIGPIPE is never handled: a reader of the log or the PNG may go away without harm.
    for (const int signal : {SIGTERM, SIGINT, SIGHUP, SIGPIPE})
        sigaddset(&signals, signal);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

Config loadServiceConfig(const std::string &path)
{
    Config config = loadConfig(path, Needs::PanelAndSource);
    for (const std::string &warning : config.warnings)
        logLine(Severity::Warning, warning);
    return config;
}

Service::Service(Config config)
    : config_(std::move(config)), size_(ssd::frameSize(config_.settings)),
      scheduler_(shadow_, realTime), touch_(loop_, scheduler_, [this] { bus_->wake(); }),
      schedulerTimer_(loop_, [] { /* reconcile() follows every event */ }),
      heartbeatTimer_(loop_, [this] { heartbeat(); }),
      terminate_(loop_, SIGTERM, [this] { stop(); }), interrupt_(loop_, SIGINT, [this] { stop(); }),
      hangUp_(loop_, SIGHUP, [this] { reloadRequested_ = true; })
{
    logLine(Severity::Info,
            fmt::format("ssdfbd {}: {} is an {} that takes {}x{}", SSDFB_VERSION, config_.name,
                        ssd::nameOf(config_.settings.panel.chip), size_.width, size_.height));
    scheduler_.setIdleBlank(config_.service.idleBlank);
    scheduler_.setMaxFrameRate(config_.service.maxFrameRate);
    useSource(openSourceOf(config_));
    touch_.configure(config_);

    try {
        control_.emplace(loop_, config_.name, static_cast<RequestHandler &>(*this));
    } catch (const ssd::Error &error) {
        logLine(Severity::Warning, fmt::format("there is no control socket: {}", error.what()));
    }

    bus_.emplace(busSetupOf(config_), scheduler_.desired(), shadow_, logLine, &touch_.sampler());
    busWatch_.emplace(loop_, bus_->eventFd(), [this] { bus_->clearEvent(); });
    heartbeat();
}

void Service::run()
{
    for (reconcile(); !progress_.finished; reconcile())
        loop_.runOnce();

    const Totals &totals = progress_.health.totals;
    logLine(Severity::Info,
            fmt::format("{} updates, {} bus cycles; full frames would have taken {}",
                        totals.updates, totals.cycles, totals.fullFrameCycles));
}

control::Status Service::status() const
{
    const Health health = bus_->progress().health;
    const Rates rates = bus_->rates();
    std::error_code noWorkingFolder;
    return {
        .name = config_.name,
        .config = std::filesystem::absolute(config_.path, noWorkingFolder),
        .state = std::string(state()),
        .detail = trouble(),
        .size = size_,
        .frameRate = rates.framesPerSecond,
        .busLoad = rates.busLoad,
        .delayMs = std::chrono::duration<double, std::milli>(rates.delay).count(),
        .recoveries = health.recoveries,
        .brightness = scheduler_.desired().brightness.value_or(health.backlight.value_or(100)),
        .backlight = health.backlight.has_value(),
        .updates = health.totals.updates,
        .cycles = health.totals.cycles,
        .errors = health.totals.errors,
        .writeCycleNs = health.writeCycleNs,
        .writeCycleReason = std::string(health.writeCycleReason),
        .touch = touch_.status(),
    };
}

std::vector<std::byte> Service::handle(const control::Request &request,
                                       std::vector<std::byte> pixels)
{
    using control::Command;
    if (stopping_ && request.command != Command::Status)
        throw ssd::Error("the daemon is stopping");

    switch (request.command) {
    case Command::Status:
        break;
    case Command::Brightness:
        scheduler_.setBrightness(request.percent);
        break;
    case Command::Blank:
        scheduler_.blank();
        break;
    case Command::Unblank:
        scheduler_.unblank();
        break;
    case Command::Snapshot:
        return shadow_.snapshot(size_);
    case Command::Show:
        if (request.size != size_)
            throw ssd::Error("the panel's size has just changed; try again");
        touch_.requireNoCalibration();
        scheduler_.show(std::move(pixels), size_);
        break;
    case Command::Press:
        touch_.press(request);
        break;
    case Command::Calibrate:
        touch_.calibrate(request.step);
        break;
    }
    return {};
}

void Service::useSource(std::unique_ptr<Source> source)
{
    sourceWatch_.reset();
    if (const int fd = source->eventFd(); fd >= 0)
        sourceWatch_.emplace(loop_, fd, [this] { scheduler_.read(); });
    scheduler_.setSource(std::move(source));
}

/// Runs after every event, and brings source, bus thread and systemd into step.
void Service::reconcile()
{
    progress_ = bus_->progress();
    if (!stopping_) {
        if (pendingReload_ && !progress_.reloading)
            endReload();
        if (reloadRequested_ && !pendingReload_ && progress_.health.state != PanelState::Starting)
            beginReload();

        touch_.advance();
        const PanelState panel = progress_.health.state;
        scheduler_.advance(progress_.frameTaken,
                           panel == PanelState::Starting || panel == PanelState::Working);
        bus_->request(scheduler_.desired());
    }
    schedulerTimer_.set(stopping_ ? never : scheduler_.deadline());
    notifySystemd();
}

void Service::notifySystemd()
{
    using Phase = Notifier::Phase;
    Phase phase = Phase::Ready;
    if (stopping_)
        phase = Phase::Stopping;
    else if (progress_.health.state == PanelState::Starting)
        phase = Phase::Starting;
    else if (pendingReload_)
        phase = Phase::Reloading;
    notifier_.update(phase, state(), trouble());
}

void Service::beginReload()
{
    reloadRequested_ = false;
    notifier_.update(Notifier::Phase::Reloading, state(), trouble());
    try {
        PendingReload reload{loadServiceConfig(config_.path)};
        if (reload.config.source != config_.source ||
            ssd::frameSize(reload.config.settings) != size_)
            reload.source = openSourceOf(reload.config);
        bus_->reload(busSetupOf(reload.config));
        pendingReload_ = std::move(reload);
    } catch (const ssd::Error &error) {
        logFailedReload(error.what());
    }
}

void Service::endReload()
{
    if (progress_.reloadError) {
        logFailedReload(*progress_.reloadError);
    } else if (pendingReload_) {
        config_ = std::move(pendingReload_->config);
        size_ = ssd::frameSize(config_.settings);
        scheduler_.setIdleBlank(config_.service.idleBlank);
        scheduler_.setMaxFrameRate(config_.service.maxFrameRate);
        if (pendingReload_->source)
            useSource(std::move(pendingReload_->source));
        touch_.configure(config_);
        logLine(Severity::Info, "reloaded " + config_.path);
    }
    pendingReload_.reset();
}

void Service::stop()
{
    if (std::exchange(stopping_, true))
        return;

    touch_.interrupt();
    sourceWatch_.reset();
    scheduler_.setMaxFrameRate(std::nullopt);
    scheduler_.read();
    if (config_.service.onStop == OnStop::Black)
        scheduler_.show(std::vector<std::byte>(control::pictureBytes(size_)), size_);
    bus_->request(scheduler_.desired());
    bus_->finish(config_.service.onStop == OnStop::Sleep);
}

void Service::heartbeat()
{
    const auto interval = Notifier::heartbeatInterval();
    if (!interval)
        return;
    if (bus_->madeProgress())
        Notifier::alive();
    heartbeatTimer_.set(realTime() + *interval);
}

std::string Service::trouble() const
{
    return progress_.health.trouble.empty() ? scheduler_.trouble() : progress_.health.trouble;
}

std::string_view Service::state() const
{
    if (stopping_)
        return "stopping";
    switch (progress_.health.state) {
    case PanelState::Starting:
        return "starting";
    case PanelState::Waiting:
        return "waiting";
    case PanelState::Recovering:
        return "recovering";
    default:
        return scheduler_.desired().asleep ? "blanked" : "running";
    }
}

} // namespace ssdfb
