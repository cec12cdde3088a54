#pragma once

#include "control/control_protocol.h"
#include "log/repeat_filter.h"
#include "ssdfbd/event_loop.h"
#include "ssdfbd/source_scheduler.h"
#include "touch/calibrator.h"
#include "touch/evdev_touchscreen.h"
#include "touch/touch_sampler.h"
#include "touch/uinput_touchscreen.h"

namespace ssdfb
{

/// Takes each touch to where it belongs: to a calibration, to waking the panel, or to programs.
/// None of its faults stops the daemon.
class TouchService final
{
public:
    TouchService(EventLoop &loop, SourceScheduler &scheduler, std::function<void()> wakeBusThread);

    TouchSampler &sampler() { return sampler_; }

    /// Lifts every finger, ends a calibration, and reads the saved one again.
    void configure(const Config &config);
    /// Lifts every finger and ends a calibration.
    void interrupt();
    /// Call it after every event.
    void advance();

    // These throw ssd::Error, for the client.
    void press(const control::Request &request);
    void calibrate(control::CalibrationStep step);
    void requireNoCalibration() const;

    std::optional<control::TouchStatus> status() const;

private:
    bool enabled() const { return config_.settings.touch.controller != ssd::TouchController::None; }
    void loadSavedCalibration();
    void openUinput(ssd::Size size);
    void openEvdev();
    void readEvdev();
    void route(const Fingers &fingers);
    void passOn(Fingers fingers);
    void takePress(Point onSensor);
    void showTarget();
    void endCalibration(const std::string &failure);

    EventLoop &loop_;
    SourceScheduler &scheduler_;
    RepeatFilter log_;
    Config config_;
    ssd::Size lcd_;
    ssd::Size frame_;
    Viewport viewport_;
    std::optional<Affine> calibration_;

    TouchSampler sampler_;
    FdWatch samplerWatch_;
    std::optional<EvdevTouchscreen> evdev_;
    std::optional<FdWatch> evdevWatch_;
    std::string evdevTrouble_;
    Time evdevRetry_ = never;

    std::optional<UinputTouchscreen> uinput_;
    ssd::Size uinputSize_; ///< at the last try to open it
    std::string uinputTrouble_;

    Fingers down_;          ///< on the sensor
    bool withheld_ = false; ///< nobody gets them, until all have lifted
    control::TouchStatus seen_;

    std::optional<Calibrator> calibrator_;
    std::string calibrationFailure_ = "none was started, or ssdfbd has restarted";
    Time clientDeadline_;
    Time pressDeadline_;
    Timer timer_;
};

} // namespace ssdfb
