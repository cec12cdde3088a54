#include "chip/ssd190x/host_bus.h"

#include "base/names.h"
#include "bus/sram/gpio_sram_bus.h"
#include "bus/sram/mapped_sram_bus.h"
#include "chip/ssd190x/variants.h"
#include "internal/ssd190x_registers.h"

namespace ssd::ssd190x
{
namespace
{

using ByteOrder = Ssd190xSettings::ByteOrder;

constexpr int farthestOffset = 256 << 20;
/// A1 to A8 reach the registers.
constexpr int fewestAddressLines = 8;

bool hasLatches(const PinSettings &pins)
{
    return pins.control.contains(Signal::LatchLow) || pins.control.contains(Signal::LatchHigh);
}

int addressLinesOf(const PinSettings &pins)
{
    return static_cast<int>(pins.address.size()) +
           (hasLatches(pins) ? GpioSramBus::latchedLines : 0);
}

void checkAddressPins(const Settings &settings, Problems &problems)
{
    const PinSettings &pins = settings.pins;
    const int lines = addressLinesOf(pins);
    const int most = variantOf(settings.panel.chip).addressLines;
    for (const Signal latch : {Signal::LatchLow, Signal::LatchHigh})
        if (hasLatches(pins) && !pins.control.contains(latch))
            problems.error("pins." + std::string(nameOf(latch)),
                           "the address needs both latches; add {} = GPIO to [pins]",
                           nameOf(latch));
    if (lines > most)
        problems.error("pins.address", "the {}'s address ends at A{}{}; list {} pins fewer",
                       nameOf(settings.panel.chip), most,
                       hasLatches(pins) ? ", and the latches drive A1 to A16" : "", lines - most);
    if (lines < fewestAddressLines)
        problems.error("pins.address",
                       "the sram bus needs an address; give latch_low and latch_high, or list the "
                       "pins of A1 to A{} as address",
                       most);
}

void resolveWindow(Settings &settings, Problems &problems)
{
    Ssd190xSettings &own = settings.ssd190x;
    const Variant variant = variantOf(settings.panel.chip);
    // M/R# on the next address line, as in Figure 21-1.
    own.ramOffset = own.ramOffset.value_or(2 << variant.addressLines);

    const auto usable = [&](const char *key, int offset) {
        if (offset % 2 != 0)
            problems.error(key, "an offset of {:#x} is odd; the chip's words start at even ones",
                           offset);
        return problems.within(key, offset, 0, farthestOffset);
    };
    if (usable("ssd190x.register_offset", own.registerOffset) &&
        usable("ssd190x.ram_offset", *own.ramOffset) &&
        own.registerOffset < *own.ramOffset + variant.ramBytes &&
        *own.ramOffset < own.registerOffset + registerSpace)
        problems.error("ssd190x.ram_offset",
                       "the RAM at {:#x} and the registers at {:#x} overlap; the offsets differ by "
                       "the address line that drives M/R#",
                       *own.ramOffset, own.registerOffset);
    if (settings.bus.writeCycle)
        problems.error("bus.write_cycle", "the CPU's bus controller paces a memory window; remove "
                                          "write_cycle, and set the timing in the device tree");
}

void fitToSimulator(Ssd190xSettings &own, Problems &problems)
{
    if (own.auxclk || own.bclkDivider != 1) {
        problems.warning(own.auxclk ? "ssd190x.auxclk" : "ssd190x.bclk_divider",
                         "the simulated chip runs from CLKI alone, undivided");
        own.auxclk.reset();
        own.bclkDivider = 1;
    }
}

} // namespace

void resolveHostBus(Settings &settings, Problems &problems)
{
    const auto chip = nameOf(settings.panel.chip);
    if (settings.bus.type != BusType::Sram) {
        problems.error("bus.type", "the {} has no {} bus; set type = sram", chip,
                       nameOf(settings.bus.type));
        return;
    }
    if (settings.bus.width != 16 && !problems.hasError("bus.width"))
        problems.error("bus.width", "the {} has 16 data lines; set width = 16", chip);

    if (settings.bus.device)
        resolveWindow(settings, problems);
    else if (settings.ssd190x.byteOrder == ByteOrder::Big)
        problems.error("ssd190x.byte_order",
                       "on GPIO lines the chip must be little-endian; tie CF4 low");
    else if (!settings.pins.data.empty())
        checkAddressPins(settings, problems);

    if (settings.bus.port == PortType::Sim)
        fitToSimulator(settings.ssd190x, problems);
}

int reachableRam(const Settings &settings)
{
    const Variant variant = variantOf(settings.panel.chip);
    const int lines = addressLinesOf(settings.pins);
    const bool limited = lines >= fewestAddressLines && lines < variant.addressLines;
    return limited ? std::min(2 << lines, variant.ramBytes) : variant.ramBytes;
}

std::unique_ptr<SramBus> openHostBus(const Settings &resolved, Platform &platform)
{
    if (!resolved.bus.device)
        return std::make_unique<GpioSramBus>(resolved, platform);
    const Ssd190xSettings &own = resolved.ssd190x;
    const SramWindow window{
        own.registerOffset, *own.ramOffset,
        std::max(own.registerOffset + registerSpace, *own.ramOffset + reachableRam(resolved)),
        own.byteOrder == ByteOrder::Big ? std::endian::big : std::endian::little};
    // Mapped first, so that no pin moves if the device is missing.
    auto memory = platform.openWindow(*resolved.bus.device, window);
    return std::make_unique<MappedSramBus>(resolved, platform, window, std::move(memory));
}

} // namespace ssd::ssd190x
