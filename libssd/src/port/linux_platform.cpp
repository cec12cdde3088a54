#include <algorithm>
#include <thread>

#include <fmt/core.h>

#include "base/text.h"
#include "internal/host.h"
#include "port/discovery.h"
#include "port/gpiod_port.h"
#include "port/platform.h"
#include "port/port_types.h"

namespace ssd
{
namespace
{

class MappedRegisters
{
public:
    explicit MappedRegisters(const Mapping &block)
        : words_(reinterpret_cast<volatile std::uint32_t *>(block.bytes().data()))
    {
    }

    void store(unsigned offset, std::uint32_t value) const { words_[offset / 4] = value; }
    std::uint32_t load(unsigned offset, Pins) const { return words_[offset / 4]; }

private:
    volatile std::uint32_t *words_;
};

/// Times stores that move no pin, in case this SoC is overclocked.
Picoseconds measureStore(MappedRegisters registers, const GpioBlock &block)
{
    constexpr int stores = 2048;
    Picoseconds best = Picoseconds::max();
    for (int round = 0; round < 3; ++round) {
        const auto start = std::chrono::steady_clock::now();
        repeatStore(registers, block.idleStore, 0, stores);
        registers.load(block.levels, 0);
        best = std::min<Picoseconds>(best, std::chrono::steady_clock::now() - start);
    }
    return best / stores;
}

/// Throws the reason why the registers cannot serve.
void requireRegisters(PortType wanted, const HostTraits &host, const GpioChip &chip,
                      const LineNumbers &wires)
{
    if (host.port == PortType::Gpiod)
        throw Error("this is not a Raspberry Pi");
    if (wanted != PortType::Auto && wanted != host.port)
        throw Error(fmt::format("this is a {}, whose port is {}", host.name, nameOf(host.port)));
    if (chip.label() != host.gpioLabel)
        throw Error(fmt::format("the pins are on {}, not on the SoC", inQuotes(chip.label())));
    const int lines = gpioBlockOf(host.port)->lines;
    if (const int highest = std::ranges::max(wires.lines()); highest >= lines)
        throw Error(fmt::format("GPIO {} is outside the first bank, 0 to {}", highest, lines - 1));
}

class LinuxPlatform final : public Platform
{
public:
    explicit LinuxPlatform(Log log) : log_(std::move(log)) {}

    std::chrono::nanoseconds now() const override
    {
        return std::chrono::steady_clock::now().time_since_epoch();
    }

    void sleep(std::chrono::nanoseconds time) override
    {
        // The scheduler's slack would make a short sleep many times too long.
        const auto end = now() + time;
        if (time >= 50us)
            std::this_thread::sleep_for(time);
        while (now() < end)
            continue;
    }

    std::unique_ptr<Spi> openSpi(const std::string &device) override { return openSpidev(device); }

    std::unique_ptr<GpioChip> openGpio(const PinSettings &pins) override
    {
        return findGpioChip(pins.chip, traitsOf(detectHost()));
    }

    std::unique_ptr<MemoryWindow> openWindow(const std::string &device,
                                             const SramWindow &window) override
    {
        return mapMemoryWindow(device, window.length);
    }

    std::unique_ptr<Port> openPort(const Settings &settings, const RestingMode &rest) override
    {
        const PinSettings &pins = settings.pins;
        if (pins.data.empty() && pins.control.empty())
            return std::make_unique<GpiodPort>(ClaimedLines(), *this);

        const HostTraits &host = traitsOf(detectHost());
        const auto chip = findGpioChip(pins.chip, host);
        const LineNumbers wires = findWires(*chip, pins, rest);
        if (const auto block = registersFor(settings.bus.port, host, *chip, wires))
            return registerPort(host, block, ClaimedLines(*chip, wires));
        return std::make_unique<GpiodPort>(ClaimedLines(*chip, wires), *this);
    }

private:
    /// Null if the port is to be gpiod.
    std::shared_ptr<Mapping> registersFor(PortType wanted, const HostTraits &host,
                                          const GpioChip &chip, const LineNumbers &wires)
    {
        if (wanted == PortType::Gpiod) {
            log_(Severity::Info, "port gpiod on " + inQuotes(chip.label()) + ", as configured");
            return nullptr;
        }
        try {
            requireRegisters(wanted, host, chip, wires);
            return std::make_shared<Mapping>(gpioBlockOf(host.port)->map());
        } catch (const Error &why) {
            if (wanted != PortType::Auto)
                throw Error(fmt::format("port {} cannot be used: {}; port = auto takes the fastest "
                                        "that can",
                                        nameOf(wanted), why.what()));
            if (wires.data.empty())
                log_(Severity::Info, fmt::format("port gpiod: {}", why.what()));
            else
                log_(Severity::Warning,
                     fmt::format("falling back to port gpiod, which is SLOW (three system calls "
                                 "for each word): {}",
                                 why.what()));
            return nullptr;
        }
    }

    std::unique_ptr<Port> registerPort(HostTraits host, const std::shared_ptr<Mapping> &block,
                                       ClaimedLines claim)
    {
        const MappedRegisters registers(*block);
        // The lower bound is for an emulator, or a clock too coarse to see the stores.
        host.store = std::clamp(measureStore(registers, *gpioBlockOf(host.port)), host.store / 2,
                                host.store);
        log_(Severity::Info,
             fmt::format("port {}: this is a {}, and its GPIO registers can be mapped; pacing for "
                         "{} a store",
                         nameOf(host.port), host.name, inWords(host.store)));
        std::unique_ptr<Port> port;
        visitRegisterPort(host.port, [&]<typename Type>(Type) {
            port = std::make_unique<typename Type::template Port<MappedRegisters>>(
                std::move(claim), host, registers, block);
        });
        return port;
    }

    Log log_;
};

} // namespace

StoreTime measureStoreTime()
{
    const GpioBlock *block = gpioBlockOf(traitsOf(detectHost()).port);
    if (!block)
        throw Error("this is not a Raspberry Pi");
    const Mapping mapping = block->map();
    const MappedRegisters registers(mapping);

    const Picoseconds atRest = measureStore(registers, *block);
    Picoseconds underLoad = atRest;
    for (const auto end = std::chrono::steady_clock::now() + 250ms;
         std::chrono::steady_clock::now() < end;)
        underLoad = std::min(underLoad, measureStore(registers, *block));
    return {atRest, underLoad};
}

std::unique_ptr<Platform> linuxPlatform(Log log)
{
    return std::make_unique<LinuxPlatform>(std::move(log));
}

} // namespace ssd
