#include "internal/raw_module.h"

#include "chip/controller.h"
#include "chip/ssd190x/clocks.h"
#include "chip/ssd190x/host_bus.h"
#include "raw/chip_timing.h"
#include "settings/wiring.h"

namespace ssd
{
namespace
{

/// Implements RawBus, for each interface that extends it.
template <typename Interface, typename DriverBus>
class RawAdapter : public Interface
{
public:
    explicit RawAdapter(std::shared_ptr<DriverBus> bus) : bus_(std::move(bus)) {}

    bool level(Signal signal) final { return bus_->get(signal); }
    bool pulseReset() final { return bus_->pulseReset(15ms, 15ms); }
    void flush() final { bus_->flush(); }
    void wait(std::chrono::nanoseconds time) final { bus_->wait(time); }
    std::chrono::nanoseconds now() const final { return bus_->now(); }

protected:
    std::shared_ptr<DriverBus> bus_;
};

class BareBus final : public Bus
{
public:
    using Bus::Bus;
    using Bus::port;

    void flush() override {}
};

class PinsAdapter final : public RawAdapter<RawPins, BareBus>
{
public:
    using RawAdapter::RawAdapter;

    Levels pinOf(Signal signal) const override { return port().pins()[signal]; }
    Levels pinsOf(Word data) const override { return port().pins().data.spread(data); }
    Levels restingLevels() const override { return port().restingLevels(); }

    void hold(Levels levels, std::chrono::nanoseconds time) override
    {
        const Step step{levels, port().ticks(time)};
        port().play({&step, 1});
        port().settle();
    }

    void driveData() override { port().driveData(); }
    void releaseData() override { port().releaseData(); }

    Word sampleData() override
    {
        const PinGroup &data = port().pins().data;
        return data.gather(port().read(data.all()));
    }

private:
    Port &port() const { return bus_->port(); }
};

class CommandBusAdapter final : public RawAdapter<RawCommandBus, CommandBus>
{
public:
    CommandBusAdapter(std::shared_ptr<CommandBus> bus, const Settings &resolved)
        : RawAdapter(std::move(bus)), settings_(resolved)
    {
    }

    void setTiming(const RawTiming &timing) override
    {
        bus_->setTiming(commandBusTiming(settings_, timing));
    }

    void write(Dc dc, std::span<const Word> words) override { bus_->write(dc, words); }
    void read(Dc dc, std::span<Word> words) override { bus_->reader()->read(dc, words); }

private:
    const Settings &settings_;
};

class SramBusAdapter final : public RawAdapter<RawSramBus, SramBus>
{
public:
    using RawAdapter::RawAdapter;

    std::endian byteOrder() const override { return bus_->byteOrder(); }

    void write(Space space, int address, std::span<const std::uint16_t> words) override
    {
        bus_->write(space, address, words);
    }

    void writeByte(Space space, int address, std::uint8_t value) override
    {
        bus_->writeByte(space, address, value);
    }

    std::uint16_t read(Space space, int address) override { return bus_->read(space, address); }
};

Settings atWriteCycle(Settings settings, std::optional<std::chrono::nanoseconds> cycle)
{
    settings.bus.fastest = false;
    if (!settings.bus.device) // a memory window has its own pace
        settings.bus.writeCycle = cycle;
    return settings;
}

std::unique_ptr<Controller> startedDriver(const Settings &settings, Platform &platform)
{
    auto driver =
        familyOf(settings.panel.chip).open(settings, platform, [](Severity, const std::string &) {
        });
    driver->start(Start::Cold);
    return driver;
}

} // namespace

RawModule::RawModule(const Settings &settings, Log log, std::shared_ptr<sim::Board> board)
    : settings_(resolve(settings)),
      platform_(board ? simulatedPlatform(std::move(board), settings.sim.host)
                      : linuxPlatform(std::move(log)))
{
    settings_.bus.pacing = true;
}

RawModule::~RawModule() = default;

std::string RawModule::whyWriteOnly() const
{
    const BusSettings &bus = settings_.bus;
    const std::optional<Signal> reads = linesOf(bus).read;
    if (bus.latch != LatchedByte::None)
        return "a bus with a latch is write-only";
    if (!reads && bus.type != BusType::Sram)
        return fmt::format("the {} bus is write-only", nameOf(bus.type));
    if (!reads || settings_.pins.control.contains(*reads))
        return {};
    return fmt::format("without {} in [pins] the bus is write-only", nameOf(*reads));
}

std::unique_ptr<RawPins> RawModule::openPins()
{
    return std::make_unique<PinsAdapter>(std::make_shared<BareBus>(settings_, *platform_));
}

std::unique_ptr<RawCommandBus> RawModule::openCommandBus()
{
    return std::make_unique<CommandBusAdapter>(
        ssd::openCommandBus(atWriteCycle(settings_, {}), *platform_), settings_);
}

std::unique_ptr<RawSramBus> RawModule::openSramBus(const RawTiming &timing)
{
    const int mclkDivider = timing.clock == RawTiming::ChipClock::Running
                                ? ssd190x::clocksOf(settings_).mclkDivider
                                : ssd190x::slowestMclkDivider;
    auto bus = ssd190x::openHostBus(atWriteCycle(settings_, timing.writeCycle), *platform_);
    bus->setTiming(ssd190x::busTiming(settings_, mclkDivider));
    return std::make_unique<SramBusAdapter>(std::move(bus));
}

void RawModule::resetChip(std::chrono::nanoseconds writeCycle)
{
    startedDriver(atWriteCycle(settings_, writeCycle), *platform_);
}

void RawModule::wakeChip(std::chrono::nanoseconds writeCycle)
{
    const auto driver = startedDriver(atWriteCycle(settings_, writeCycle), *platform_);
    driver->wake();
    driver->bus().flush();
}

void RawModule::whileScanning(std::chrono::nanoseconds writeCycle,
                              const std::function<void(RawCommandBus &)> &action)
{
    Settings settings = atWriteCycle(settings_, writeCycle);
    settings.panel.tearFree = TearFree::No;
    const std::shared_ptr driver = startedDriver(settings, *platform_);
    driver->wake();
    driver->light();
    CommandBusAdapter bus({driver, &dynamic_cast<CommandBus &>(driver->bus())}, settings_);
    action(bus);
    driver->sleep();
    bus.flush();
}

} // namespace ssd
