#pragma once

#include <mutex>

#include <ssd/panel.h>

#include "chip/controller.h"
#include "panel/host_backlight.h"
#include "panel/repairer.h"
#include "panel/tear_guard.h"
#include "touch/resistive_touchscreen.h"
#include "update/updater.h"

namespace ssd
{

inline Log orSilence(Log log)
{
    return log ? std::move(log) : [](Severity, const std::string &) {};
}

/// Joins the steps: frames go through the updater to a chip's driver.
class DrivenPanel final : public Panel, public Interlace
{
public:
    DrivenPanel(const Settings &resolved, std::unique_ptr<Platform> platform, const Log &log,
                std::optional<KernelPwm> pwm = {});

    Size size() const override { return updater_.frameSize(); }
    bool stage(const Frame &frame, std::optional<Rect> damage) override;
    void send() override { send(Fields::Both); }
    void sendField() override { send(Fields::One); }
    void sleep() override;
    void wake() override;
    void restart() override;
    void refresh() override;
    Statistics statistics() const override;

private:
    /// How far the chip is known to have come. It only rises once a step has succeeded.
    enum class State { Unknown, Dark, Awake, Lit };

    std::span<Feature *const> features() override { return features_; }
    void start();
    void send(Fields fields);
    std::optional<RamUpdate> commit(Fields fields);
    void write(Fields fields);
    std::chrono::nanoseconds deliver(const RamUpdate &update);
    void light();
    void forgetRam();

    std::unique_ptr<Platform> platform_;
    std::unique_ptr<Controller> controller_;
    std::vector<Feature *> features_;
    CycleTuner tuner_;
    Repairer repairer_;
    HostBacklight backlight_;
    std::optional<TearGuard> tearGuard_;
    std::optional<ResistiveTouchscreen> touchscreen_;

    std::mutex updaterLock_; ///< never held while the bus works
    Updater updater_;

    State state_ = State::Unknown;
    bool asleep_ = false;
    bool shown_ = false;
    Statistics statistics_;
};

} // namespace ssd
