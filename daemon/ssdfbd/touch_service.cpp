#include "ssdfbd/touch_service.h"

#include <fmt/core.h>

#include "base/text.h"
#include "log/journal.h"
#include "touch/calibration_file.h"

namespace ssdfb
{
namespace
{

constexpr std::chrono::seconds evdevRetryInterval{1};
constexpr std::chrono::seconds patienceForAPress{60};

} // namespace

TouchService::TouchService(EventLoop &loop, SourceScheduler &scheduler,
                           std::function<void()> wakeBusThread)
    : loop_(loop), scheduler_(scheduler), log_(logLine, realTime),
      samplerWatch_(loop, sampler_.eventFd(),
                    [this, wake = std::move(wakeBusThread)] {
                        const TouchSampler::Events events = sampler_.take();
                        for (const Fingers &fingers : events.reports)
                            route(fingers);
                        if (events.wakeBusThread)
                            wake();
                    }),
      timer_(loop, [] { /* advance() follows every event */ })
{
}

void TouchService::configure(const Config &config)
{
    interrupt();
    log_.forget();
    if (config.settings.touch != config_.settings.touch) {
        evdevWatch_.reset();
        evdev_.reset();
        evdevTrouble_.clear();
        route({});
        const bool isEvdev = config.settings.touch.controller == ssd::TouchController::Evdev;
        evdevRetry_ = isEvdev ? realTime() : never;
    }
    config_ = config;
    if (!enabled())
        uinput_.reset();
    if (!uinput_)
        uinputSize_ = {};

    frame_ = ssd::frameSize(config.settings);
    lcd_ = config.settings.panel.rotate % 180 ? ssd::Size{frame_.height, frame_.width} : frame_;
    viewport_ = {frame_, {ssd::wholeOf(frame_), ssd::wholeOf(frame_)}};
    if (enabled())
        loadSavedCalibration();
}

void TouchService::interrupt()
{
    endCalibration("ssdfbd was reloaded or stopped");
    withheld_ = !down_.empty();
    passOn({});
}

void TouchService::advance()
{
    if (!enabled())
        return;
    viewport_ = scheduler_.viewport().value_or(viewport_);
    if (viewport_.picture != uinputSize_)
        openUinput(viewport_.picture);

    const Time now = realTime();
    if (now >= evdevRetry_)
        openEvdev();
    if (now >= std::min(clientDeadline_, pressDeadline_))
        endCalibration(now >= pressDeadline_ ? "no press came for a minute"
                                             : "its client fell silent");
    timer_.set(calibrator_ ? std::min({evdevRetry_, clientDeadline_, pressDeadline_})
                           : evdevRetry_);
}

void TouchService::loadSavedCalibration()
{
    calibration_.reset();
    try {
        calibration_ = loadCalibration(config_);
    } catch (const ssd::Error &error) {
        log_(ssd::Severity::Warning,
             fmt::format("the touch screen is not calibrated: {}; run ssdfb calibrate",
                         error.what()));
    }
}

void TouchService::openUinput(ssd::Size size)
{
    uinputSize_ = size;
    uinputTrouble_.clear();
    try {
        uinput_.emplace(config_.name, size);
    } catch (const ssd::Error &error) {
        uinputTrouble_ = fmt::format("programs get no touches: {}", error.what());
        log_(ssd::Severity::Warning, uinputTrouble_);
    }
}

void TouchService::openEvdev()
{
    evdevWatch_.reset();
    try {
        evdev_.emplace(config_.settings.touch.device.value_or(""));
        evdevWatch_.emplace(loop_, evdev_->fd(), [this] { readEvdev(); });
        evdevRetry_ = never;
        if (!std::exchange(evdevTrouble_, {}).empty())
            log_(ssd::Severity::Info, "the touch screen works now");
    } catch (const ssd::Error &error) {
        evdevRetry_ = realTime() + evdevRetryInterval;
        if (std::exchange(evdevTrouble_, error.what()) != evdevTrouble_)
            log_(ssd::Severity::Warning, "the touch screen does not work: " + evdevTrouble_);
    }
}

void TouchService::readEvdev()
{
    try {
        if (evdev_)
            evdev_->read([this](const Fingers &fingers) { route(fingers); });
    } catch (const ssd::Error &) {
        withheld_ = true;
        route({});
        evdevRetry_ = realTime();
    }
}

void TouchService::route(const Fingers &fingers)
{
    const Fingers before = std::exchange(down_, fingers);
    if (!fingers.empty() && scheduler_.noteTouch() && before.empty())
        withheld_ = true;

    if (calibrator_ && !withheld_ && fingers.empty() && !before.empty())
        takePress(before.front().at);
    passOn(calibrator_ || withheld_ ? Fingers{} : fingers);
    if (fingers.empty())
        withheld_ = false;
}

void TouchService::passOn(Fingers fingers)
{
    if (!fingers.empty()) {
        const Affine toSource = calibration_.value_or(roughCalibration(config_))
                                    .then(lcdToFrame(config_.settings.panel))
                                    .then(frameToSource(viewport_, frame_));
        for (Finger &finger : fingers)
            finger.at = toSource(finger.at);
        seen_.touches += !seen_.down;
        seen_.last = pixelAt(fingers.front().at, viewport_.picture);
    }
    seen_.down = !fingers.empty();
    if (uinput_)
        uinput_->report(fingers);
}

void TouchService::press(const control::Request &request)
{
    if (config_.settings.bus.port != ssd::PortType::Sim ||
        config_.settings.touch.controller != ssd::TouchController::Xpt2046)
        throw ssd::Error("only a simulated touch screen can be pressed; set port = sim in [bus], "
                         "and controller = xpt2046 in [touch]");
    const auto onPlate = [this](Pixel pixel) {
        if (pixel.x >= lcd_.width || pixel.y >= lcd_.height)
            throw ssd::Error(fmt::format("{}, {} is off the screen, which is {}x{} before rotation",
                                         pixel.x, pixel.y, lcd_.width, lcd_.height));
        const Point point = centreOf(pixel, lcd_);
        return ssd::sim::TouchPlate::Position{point.x, point.y};
    };
    const TouchAxes axes = config_.touch.simulatedAxes.value_or(axesOf(config_));
    sampler_.press(
        {{onPlate(request.from), onPlate(request.to)}, {axes.swapXy, axes.invertX, axes.invertY}});
}

void TouchService::calibrate(control::CalibrationStep step)
{
    using enum control::CalibrationStep;
    if (step == Cancel)
        return endCalibration("it was cancelled");
    if (step == Start) {
        if (!enabled())
            throw ssd::Error("this panel has no touch screen; set controller in [touch]");
        if (const std::string trouble = sampler_.trouble() + evdevTrouble_; !trouble.empty())
            throw ssd::Error("the touch screen does not work: " + trouble);
        requireNoCalibration();
        interrupt();
        calibrator_.emplace(lcd_);
        calibrationFailure_.clear();
        showTarget();
    }
    if (!calibrationFailure_.empty())
        throw ssd::Error("not calibrated: " + calibrationFailure_);
    clientDeadline_ = realTime() + control::clientTimeLimit;
    if (calibrator_)
        scheduler_.unblank();
}

void TouchService::requireNoCalibration() const
{
    if (calibrator_)
        throw ssd::Error("the touch screen is being calibrated; finish that first");
}

void TouchService::takePress(Point onSensor)
{
    if (!calibrator_)
        return;
    calibrator_->addPress(onSensor);
    if (!calibrator_->complete())
        return showTarget();
    try {
        const Affine fitted = calibrator_->fit();
        saveCalibration(config_, fitted);
        calibration_ = fitted;
        logLine(ssd::Severity::Info,
                "saved the calibration in " + ssd::inQuotes(calibrationPath(config_)));
        endCalibration({});
    } catch (const ssd::Error &error) {
        endCalibration(error.what());
    }
}

void TouchService::showTarget()
{
    pressDeadline_ = realTime() + patienceForAPress;
    if (calibrator_)
        scheduler_.show(
            drawTarget(lcdToFrame(config_.settings.panel)(calibrator_->target()), frame_), frame_,
            Overlay::Pinned);
}

void TouchService::endCalibration(const std::string &failure)
{
    if (!calibrator_)
        return;
    calibrator_.reset();
    calibrationFailure_ = failure;
    withheld_ = !down_.empty();
    scheduler_.hideOverlay();
}

std::optional<control::TouchStatus> TouchService::status() const
{
    if (!enabled())
        return {};
    control::TouchStatus status = seen_;
    status.detail = sampler_.trouble() + evdevTrouble_;
    if (status.detail.empty())
        status.detail = uinputTrouble_;
    status.calibrated = calibration_.has_value();
    status.pressing = sampler_.pressing();
    if (calibrator_)
        status.target = {calibrator_->pressesTaken() + 1, Calibrator::targets,
                         pixelAt(calibrator_->target(), lcd_)};
    return status;
}

} // namespace ssdfb
