#include "touch_commands.h"

#include <csignal>
#include <thread>

#include <fmt/core.h>

#include "commands.h"
#include "config/text.h"
#include "config/values.h"

namespace ssdfb
{
namespace
{

/// Holds back the signals that would end the program, so that it can tidy up first.
class DeferredEndings final
{
public:
    DeferredEndings()
    {
        sigemptyset(&endings_);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP})
            sigaddset(&endings_, signal);
        pthread_sigmask(SIG_BLOCK, &endings_, &before_);
    }
    DeferredEndings(const DeferredEndings &) = delete;
    ~DeferredEndings() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

    bool comesWithin(std::chrono::nanoseconds underASecond) const
    {
        const timespec limit{.tv_nsec = static_cast<long>(underASecond.count())};
        return sigtimedwait(&endings_, nullptr, &limit) > 0;
    }

private:
    sigset_t endings_{};
    sigset_t before_{};
};

constexpr std::chrono::milliseconds touchPollInterval{30};

control::TouchStatus askOfTouch(const control::Client &client, const control::Request &request)
{
    return client.ask(request).status.touch.value_or(control::TouchStatus{});
}

control::Pixel parsePixel(const std::string &x, const std::string &y)
{
    const config::Integer coordinate{0, control::maxPictureSide - 1};
    try {
        return {coordinate.parse(x), coordinate.parse(y)};
    } catch (const config::BadValue &error) {
        throw CLI::ValidationError("X Y", error.what());
    }
}

/// `place` is [PANEL] X Y, and `end` is X Y or nothing.
void runPress(const std::vector<std::string> &place, const std::vector<std::string> &end)
{
    control::Request request{control::Command::Press};
    request.from = parsePixel(place[place.size() - 2], place.back());
    request.to = end.empty() ? request.from : parsePixel(end[0], end[1]);

    const control::Client client(place.size() > 2 ? place[0] : "");
    while (askOfTouch(client, std::exchange(request, {control::Command::Status})).pressing)
        std::this_thread::sleep_for(touchPollInterval);
}

} // namespace

void runCalibrate(const control::Client &client)
{
    using enum control::CalibrationStep;
    const auto take = [&](control::CalibrationStep step) {
        return askOfTouch(client, {.command = control::Command::Calibrate, .step = step}).target;
    };

    const DeferredEndings ending;
    auto target = take(Start);
    fmt::print("Press the middle of each cross on the screen, best with a stylus, and lift it "
               "again. Ctrl-C cancels.\n");
    for (int announced = 0; target; target = take(Continue)) {
        if (std::exchange(announced, target->number) != target->number)
            fmt::print("Cross {} of {}, at {} {}\n", target->number, target->count, target->at.x,
                       target->at.y);
        std::fflush(stdout);
        if (ending.comesWithin(touchPollInterval)) {
            take(Cancel);
            throw ssd::Error("cancelled; nothing has changed");
        }
    }
    fmt::print("The calibration is saved and in use.\n");
}

std::string describe(const control::TouchStatus &touch)
{
    std::string text = touch.calibrated ? "calibrated" : "not calibrated";
    if (touch.touches > 0)
        text += fmt::format("; touch {} was at {} {}", touch.touches, touch.last.x, touch.last.y);
    return touch.detail.empty() ? text : text + "; " + config::escaped(touch.detail);
}

void addTouchCommands(CLI::App &app)
{
    auto panel = std::make_shared<std::string>();
    auto *calibrate = app.add_subcommand("calibrate", "Calibrate a running panel's touch screen");
    calibrate->add_option("PANEL", *panel,
                          "A panel's name or config file; not needed while only one runs");
    calibrate->callback([panel] { runCalibrate(control::Client(*panel)); });

    auto place = std::make_shared<std::vector<std::string>>();
    auto end = std::make_shared<std::vector<std::string>>();
    auto *press = app.add_subcommand("press", "Press a simulated panel for a fifth of a second");
    press->add_option("PLACE", *place, "[PANEL] X Y: a pixel of the panel's [sim] png")
        ->expected(2, 3)
        ->required();
    press->add_option("--to", *end, "X Y: slide the finger there")
        ->expected(2)
        ->allow_extra_args(false);
    press->callback([place, end] { runPress(*place, *end); });
}

} // namespace ssdfb
