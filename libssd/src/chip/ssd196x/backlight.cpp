#include "chip/ssd196x/backlight.h"

#include "chip/arguments.h"
#include "chip/ssd196x/clocks.h"

namespace ssd::ssd196x
{
namespace
{

int levelOf(int percent)
{
    return (percent * 255 + 50) / 100;
}

/// For the three degrees of saving (9.65).
std::vector<int> thresholds(int pixels)
{
    std::vector<int> bytes;
    for (const int percent : {10, 25, 60}) {
        const int threshold = pixels * 3 * percent / (16 * 100);
        bytes.insert(bytes.end(), {threshold >> 16, highByte(threshold), lowByte(threshold)});
    }
    return bytes;
}

} // namespace

PwmBacklight::PwmBacklight(CommandIo &io, const Settings &resolved, Frequency pll)
    : io_(io), pixels_(*resolved.panel.width * *resolved.panel.height),
      divider_(pwmSetting(*resolved.backlight.frequency, pll)),
      floor_(resolved.ssd196x.savingFloor), fade_(resolved.ssd196x.savingFade),
      percent_(resolved.backlight.brightness), saving_(resolved.ssd196x.backlightSaving)
{
}

std::vector<Feature *> PwmBacklight::features()
{
    return {static_cast<Backlight *>(this), static_cast<DynamicBacklight *>(this)};
}

void PwmBacklight::setLit(bool lit)
{
    lit_ = lit;
    apply();
}

void PwmBacklight::setBrightness(int percent)
{
    requireWithin("the brightness", percent, 0, 100);
    percent_ = percent;
    if (lit_)
        apply();
}

void PwmBacklight::setSaving(BacklightSaving saving)
{
    saving_ = saving;
    if (lit_)
        apply();
}

/// In the order of 9.63.
void PwmBacklight::apply()
{
    const int level = lit_ ? levelOf(percent_) : 0;
    if (level == 0 || saving_ == BacklightSaving::Off) {
        io_.send(Command::SetPwmConf, {divider_, level, pwm::enable, 0, 0, 0});
        io_.send(Command::SetDbcConf, {dbc::manualBrightnessOff});
    } else {
        io_.send(Command::SetPwmConf, {divider_, levelOf(100), pwm::enable | pwm::byDbc, level,
                                       std::min(level, levelOf(floor_)), fade_});
        io_.send(Command::SetDbcTh, thresholds(pixels_));
        io_.send(Command::SetDbcConf, {dbc::enable | static_cast<int>(saving_) << dbc::modeShift |
                                       (fade_ > 0 ? dbc::transition : 0)});
    }
    io_.bus().flush();
}

} // namespace ssd::ssd196x
