#pragma once

#include "config/config.h"
#include "ssdfbd/bus_thread.h"
#include "ssdfbd/control_server.h"
#include "ssdfbd/notifier.h"
#include "ssdfbd/source_scheduler.h"
#include "ssdfbd/touch_service.h"

namespace ssdfb
{

/// Blocks the signals that a Service handles. Call it before any thread starts.
void blockServiceSignals();

/// Loads a config that a Service can run, and logs its warnings.
Config loadServiceConfig(const std::string &path);

/// The daemon: joins source, bus thread, control socket and systemd in one event loop.
class Service final : private RequestHandler
{
public:
    explicit Service(Config config);

    /// Returns after SIGTERM or SIGINT.
    void run();

private:
    /// A config that waits for the bus thread to open its panel.
    struct PendingReload {
        Config config;
        std::unique_ptr<Source> source; ///< null if the present one will do
    };

    control::Status status() const override;
    std::vector<std::byte> handle(const control::Request &request,
                                  std::vector<std::byte> pixels) override;

    void useSource(std::unique_ptr<Source> source);
    void reconcile();
    void notifySystemd();
    void beginReload();
    void endReload();
    void stop();
    void heartbeat();
    std::string trouble() const;
    std::string_view state() const;

    Config config_;
    ssd::Size size_;
    EventLoop loop_;
    Notifier notifier_;
    ShadowFramebuffer shadow_;
    SourceScheduler scheduler_;
    std::optional<FdWatch> sourceWatch_;
    TouchService touch_;
    std::optional<BusThread> bus_;
    std::optional<FdWatch> busWatch_;
    std::optional<ControlServer> control_;
    Timer schedulerTimer_;
    Timer heartbeatTimer_;
    SignalWatch terminate_;
    SignalWatch interrupt_;
    SignalWatch hangUp_;

    BusThread::Progress progress_;
    std::optional<PendingReload> pendingReload_;
    bool reloadRequested_ = false;
    bool stopping_ = false;
};

} // namespace ssdfb
