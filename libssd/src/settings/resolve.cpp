#include "settings/resolve.h"

#include "base/geometry.h"
#include "base/text.h"
#include "chip/controller.h"
#include "settings/extras.h"
#include "settings/wiring.h"
#include "touch/touch_settings.h"

namespace ssd
{
namespace
{

void resolveWidth(Settings &settings, Problems &problems)
{
    BusSettings &bus = settings.bus;
    const auto type = nameOf(bus.type);
    if (!busTakes(bus.type, "width")) {
        if (bus.width)
            problems.error("bus.width", "the {} bus has no width; remove that key", type);
        return;
    }

    const int usual = bus.latch == LatchedByte::None ? 16 : 8;
    const auto pins = static_cast<int>(settings.pins.data.size());
    const bool pinsTell = pins == 8 || pins == 9 || pins == 12 || pins == 18 || pins == 24;
    bus.width = bus.width.value_or(pinsTell && bus.type != BusType::SpiParallel ? pins : usual);

    if (bus.type == BusType::SpiParallel && bus.width != 16)
        problems.error("bus.width", "the spi-parallel adapter has 16 lines; set width = 16");
    else if (bus.latch != LatchedByte::None && bus.width != 8 && !usesSpidev(bus.type))
        problems.error("bus.width", "a latch makes 16 lines of the host's 8; set width = 8");
    else
        problems.within("bus.width", *bus.width, 8, 24);
}

void checkKeysOfOtherBuses(const BusSettings &bus, Problems &problems)
{
    const auto refuse = [&](bool given, const std::string &key) {
        if (given && !busTakes(bus.type, key))
            problems.error("bus." + key, "the {} bus has no use for {}; remove that key",
                           nameOf(bus.type), key);
    };
    refuse(bus.strobe != Strobe6800::E, "strobe");
    refuse(bus.latch != LatchedByte::None, "latch");
    refuse(bus.writeCycle.has_value(), "write_cycle");
    refuse(bus.speed.has_value(), "speed");
    refuse(bus.device.has_value(), "device");
}

void resolvePace(BusSettings &bus, Problems &problems)
{
    if (bus.writeCycle && (bus.writeCycle <= 0ns || bus.writeCycle > 100us))
        problems.error("bus.write_cycle", "write_cycle must be from 1 ns to 100 us");
    if (bus.fallbackCycle && (bus.fallbackCycle <= 0ns || bus.fallbackCycle > 100us))
        problems.error("bus.fallback_cycle", "fallback_cycle must be from 1 ns to 100 us");
    if (!bus.pacing)
        problems.warning("bus.pacing", "without pacing a real chip is overrun and loses words; "
                                       "remove that key unless this is a benchmark");
    if (!usesSpidev(bus.type))
        return;

    bus.device = bus.device.value_or("/dev/spidev0.0");
    if (bus.type == BusType::SpiParallel)
        bus.speed = bus.speed.value_or(16_MHz);
    const bool tooFast = bus.type == BusType::SpiParallel && bus.speed > 32_MHz;
    if (bus.speed && (bus.speed < 10_kHz || tooFast))
        problems.error("bus.speed", "a speed of {} is out of reach; it must be {}",
                       inWords(*bus.speed),
                       tooFast ? "at most the adapter's 32 MHz" : "at least 10 kHz");
}

} // namespace

Settings resolve(Settings settings, Problems &problems)
{
    const int rotate = settings.panel.rotate;
    if (rotate != 0 && rotate != 90 && rotate != 180 && rotate != 270)
        problems.error("panel.rotate", "rotate is {}; it must be 0, 90, 180 or 270", rotate);

    if (&familyOf(settings.panel.chip) == &ssd190xFamily && settings.bus.type == BusSettings{}.type)
        settings.bus.type = BusType::Sram;
    checkKeysOfOtherBuses(settings.bus, problems);
    resolveWidth(settings, problems);
    resolvePace(settings.bus, problems);
    resolveBacklight(settings, problems);
    checkExtraWrites(settings.panel, problems);
    familyOf(settings.panel.chip).resolve(settings, problems);

    dropUnusedTouchPins(settings, problems);
    const bool pinsGiven = !wiresOf(settings.pins).empty();
    resolveWiring(settings, problems);
    if (!pinsGiven && settings.bus.port == PortType::Sim)
        chooseBacklightPin(settings);
    resolveTouch(settings, problems);
    checkPinsOfFeatures(settings, problems);
    return settings;
}

Settings resolve(const Settings &settings)
{
    Problems problems;
    Settings resolved = resolve(settings, problems);
    std::string errors;
    for (const auto &[severity, setting, message] : problems.all())
        if (severity == Severity::Error)
            errors += fmt::format("{}{}: {}", errors.empty() ? "" : "\n", setting, message);
    if (!errors.empty())
        throw Error(errors);
    return resolved;
}

std::vector<Problem> check(const Settings &settings)
{
    Problems problems;
    resolve(settings, problems);
    return problems.all();
}

Size frameSize(const Settings &settings)
{
    return frameSizeOf(resolve(settings).panel);
}

} // namespace ssd
