#include "panel/kernel_pwm.h"

#include <fcntl.h>
#include <filesystem>
#include <thread>
#include <unistd.h>

#include <fmt/core.h>

#include "base/system.h"
#include "base/time.h"
#include "settings/pwm_name.h"

namespace ssd
{
namespace
{

/// Leaves errno set if it fails.
bool writeAttribute(const std::string &path, std::string_view value)
{
    const std::string line = fmt::format("{}\n", value);
    const UniqueFd file(open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
    return file && ::write(file.get(), line.data(), line.size()) == std::ssize(line);
}

[[noreturn]] void failToWrite(const std::string &path)
{
    const int code = errno;
    const char *cure = "check frequency in [backlight], and that nothing else uses this PWM";
    if (code == ENOENT || code == ENODEV)
        cure = "enable the PWM (on a Pi, dtoverlay=pwm in config.txt), and check pwm in "
               "[backlight]: a chip's number may change, and a pin such as GPIO13 does not";
    if (code == EACCES || code == EPERM || code == EROFS)
        cure = "give this user write access to that PWM, with a udev rule";
    throw SystemError("cannot write " + path, cure, code);
}

/// The channel that `name` means, with its chip as the folder under `root`.
PwmChannel findPwmChannel(const std::string &name, const std::string &root)
{
    namespace fs = std::filesystem;
    const std::optional<int> gpio = parsePwmGpio(name);
    PwmChannel named = parsePwmChannel(name).value_or(PwmChannel{});
    if (named.chip.starts_with("pwmchip"))
        return named;

    std::string others;
    std::error_code ignored;
    for (const fs::path &chip : fs::directory_iterator(root, ignored)) {
        const std::string device = fs::read_symlink(chip / "device", ignored).filename();
        if (!gpio && device == named.chip)
            return {chip.filename(), named.number};
        if (const std::optional<int> number = gpio ? piPwmChannel(device, *gpio) : std::nullopt)
            return {chip.filename(), *number};
        others += " " + device;
    }
    if (gpio) // The overlay's func is ALT0 or ALT5, which a Pi 5 translates.
        throw Error(
            fmt::format("no PWM drives GPIO {0}; on a Pi, put dtoverlay=pwm,pin={0},func={1} "
                        "in config.txt and reboot",
                        *gpio, *gpio < 18 ? 4 : 2));
    throw Error(fmt::format("{} has no device {}; enable it, or name one that is there:{}", root,
                            named.chip, others.empty() ? " none" : others));
}

} // namespace

KernelPwm::KernelPwm(const BacklightSettings &resolved, const std::string &root)
    : periodNs_(std::nano::den / resolved.frequency->hertz), activeLow_(resolved.activeLow)
{
    const auto [chip, number] = findPwmChannel(*resolved.pwm, root);
    folder_ = fmt::format("{}/{}/pwm{}", root, chip, number);
    if (access(folder_.c_str(), F_OK) != 0)
        exportChannel(root + "/" + chip, number);
    if (access((folder_ + "/enable").c_str(), W_OK) != 0)
        failToWrite(folder_ + "/enable");
}

void KernelPwm::startDark()
{
    // The kernel refuses a period below the duty cycle, and any duty cycle without a period.
    if (!writeAttribute(folder_ + "/period", std::to_string(periodNs_))) {
        write("duty_cycle", 0);
        write("period", periodNs_);
    }
    // Not every PWM has a polarity, so active_low turns the duty cycle round instead.
    writeAttribute(folder_ + "/polarity", "normal");
    setBrightness(0);
    write("enable", 1);
}

void KernelPwm::setBrightness(int percent)
{
    write("duty_cycle", periodNs_ * (activeLow_ ? 100 - percent : percent) / 100);
}

void KernelPwm::exportChannel(const std::string &chip, int number)
{
    if (!writeAttribute(chip + "/export", std::to_string(number)))
        failToWrite(chip + "/export");
    // udev takes a moment to hand the new files to our user.
    for (int n = 0; n < 100 && access((folder_ + "/enable").c_str(), W_OK) != 0; ++n)
        std::this_thread::sleep_for(10ms);
}

void KernelPwm::write(std::string_view attribute, std::int64_t value)
{
    const std::string path = fmt::format("{}/{}", folder_, attribute);
    if (!writeAttribute(path, std::to_string(value)))
        failToWrite(path);
}

} // namespace ssd
