#include "base/text.h"
#include "chip/ssd1289/controller.h"
#include "chip/ssd1289/options.h"

namespace ssd::ssd1289
{
namespace
{

void resolveGlass(PanelSettings &panel, Problems &problems)
{
    panel.width = panel.width.value_or(glass.width);
    panel.height = panel.height.value_or(glass.height);
    if (Size{*panel.width, *panel.height} != glass)
        problems.error(panel.width != glass.width ? "panel.width" : "panel.height",
                       "the LCD of an ssd1289 is 240x320, not {}x{}; leave width and height "
                       "out, and set rotate = 90 for a landscape picture",
                       *panel.width, *panel.height);

    panel.dataWidth = panel.dataWidth.value_or(18);
    if (panel.dataWidth != 18)
        problems.error("panel.data_width", "the ssd1289 is part of its LCD; leave data_width out");
    if (panel.type != GlassType::Tft)
        problems.error("panel.type", "the ssd1289 drives no {} LCD; use tft", nameOf(panel.type));
}

void resolveBus(Settings &settings, Problems &problems)
{
    constexpr Frequency fastestSpi = 13_MHz;
    BusSettings &bus = settings.bus;
    if (bus.type == BusType::Sram) {
        problems.error("bus.type", "the ssd1289 has no sram bus; use 8080, 6800, spi, spi-3wire "
                                   "or spi-parallel");
        return;
    }
    if (traitsOf(bus.type).atChip == ChipInterface::Serial) {
        bus.speed = bus.speed.value_or(fastestSpi);
        if (bus.speed > fastestSpi)
            problems.error("bus.speed", "the ssd1289 takes an SPI clock of up to {}, not {}",
                           inWords(fastestSpi), inWords(*bus.speed));
    }
    if (!problems.hasError("bus.width"))
        resolveDepth(settings, pixelModes, problems);
}

void resolve(Settings &settings, Problems &problems)
{
    resolveGlass(settings.panel, problems);
    resolveBus(settings, problems);
    resolveOptions(settings, problems);
    if (settings.timing != TimingSettings{})
        problems.error("timing", "the ssd1289 makes its own timing; remove the [timing] section");
}

ModeSummary summarize(const Settings &settings, const HostTraits &host)
{
    const Frequency clock = oscillatorOf(settings.ssd1289).clock;
    const double rate = static_cast<double>(clock.hertz) / clocksPerLine / linesPerFrame;
    return {{{"refresh rate", fmt::format("about {:.0f} Hz, from the chip's own oscillator of {}",
                                          rate, inWords(clock))}},
            traitsOf(settings.bus.type).wordTime(settings.bus, busTiming, host),
            glass.area() * wordsPerPair(modeOf(settings).packing) / 2};
}

std::unique_ptr<Controller> open(const Settings &settings, Platform &platform, Log log)
{
    return std::make_unique<Ssd1289>(settings, platform, std::move(log));
}

} // namespace
} // namespace ssd::ssd1289

const ssd::Family ssd::ssd1289Family{ssd1289::resolve, ssd1289::summarize, ssd1289::open,
                                     std::chrono::nanoseconds(200)};
