// The one file of the driver that knows of the simulator. It stands in for the GPIO registers, the
// GPIO character device, spidev and a memory window, and for nothing above them.
#include <algorithm>
#include <sys/eventfd.h>

#include "base/system.h"
#include "internal/simulation.h"
#include "panel/driven_panel.h"
#include "port/gpiod_port.h"
#include "port/platform.h"
#include "port/port_types.h"
#include "sim/host_gpio.h"
#include "sim/spi_controller.h"
#include "sim/ssd190x/cpu_bus.h"
#include "sim/xpt2046.h"

namespace ssd
{
namespace
{

// Round figures for a Pi: the simulator needs some, and only modelled rates depend on them.
constexpr Picoseconds gpioCallTime = 1us;
constexpr Picoseconds gpioLineTime = 30ns;
/// The Pi 5's kernel reads the RP1 so many times to turn one line round.
constexpr int rp1ReadsPerTurn = 3;

template <typename Type>
class SimulatedRegisters
{
public:
    SimulatedRegisters(sim::HostGpio &gpio, const HostTraits &host)
        : gpio_(&gpio), store_(host.store), load_(host.load)
    {
    }

    void store(unsigned offset, std::uint32_t value) const
    {
        if (value & ~gpio_->claimed)
            throw std::logic_error("a store to a pin that is not ours");
        const std::optional<Pins> levels = Type::afterStore(gpio_->levels, offset, value);
        if (!levels)
            throw std::logic_error("a store to an unknown GPIO register");
        gpio_->set(*levels);
        gpio_->board.work(store_);
    }

    /// Takes the place of the ports' loop. Stores that move no pin are just time.
    friend void repeatStore(SimulatedRegisters registers, unsigned offset, std::uint32_t value,
                            Ticks count)
    {
        const Pins &levels = registers.gpio_->levels;
        for (; count > 0 && value != 0 && Type::afterStore(levels, offset, value) != levels;
             --count)
            registers.store(offset, value);
        if (count > 0)
            registers.gpio_->board.work(count * registers.store_);
    }

    /// Samples first and takes its time afterwards, which is the worst case for the chip.
    std::uint32_t load(unsigned, Pins wanted) const
    {
        const Pins levels = gpio_->board.sense(wanted);
        gpio_->board.work(load_);
        return static_cast<std::uint32_t>(levels);
    }

private:
    sim::HostGpio *gpio_;
    Picoseconds store_;
    Picoseconds load_;
};

/// Like Raspberry Pi's kernel, it leaves an output as it is when it is released.
class SimulatedRequest final : public LineRequest
{
public:
    SimulatedRequest(sim::HostGpio &gpio, std::span<const int> lines, LineMode mode)
        : gpio_(gpio), lines_({lines.begin(), lines.end()})
    {
        gpio_.claimed |= lines_.all();
        if (mode == LineMode::OutputLow || mode == LineMode::OutputHigh)
            makeOutputs(mode == LineMode::OutputHigh ? ~Word{0} : 0);
        else
            makeInputs();
        if (mode == LineMode::InputPullUp || mode == LineMode::FallingEdges)
            gpio_.board.pullUp(lines_.all());
        if (mode == LineMode::FallingEdges)
            watchPenIrq();
    }

    ~SimulatedRequest() override
    {
        gpio_.claimed &= ~lines_.all();
        if (edges_)
            gpio_.board.touch()->onPenIrq = {};
    }

    int eventFd() override { return edges_.get(); }

    void set(Word levels) override
    {
        gpio_.board.work(gpioCallTime);
        for (int bit = 0; bit < lines_.width(); ++bit) {
            const Pins pin = lines_.spread(Word{1} << bit);
            gpio_.set(levels >> bit & 1 ? gpio_.levels | pin : gpio_.levels & ~pin);
            gpio_.board.work(gpioLineTime);
        }
    }

    Word get() override
    {
        const Pins levels = gpio_.board.sense(lines_.all());
        gpio_.board.work(gpioCallTime);
        return lines_.gather(levels);
    }

    void makeInputs() override
    {
        gpio_.board.work(gpioCallTime + lines_.width() * gpio_.turnTime);
        gpio_.setOutput(lines_.all(), false);
    }

    void makeOutputs(Word levels) override
    {
        set(levels);
        gpio_.board.work(lines_.width() * gpio_.turnTime);
        gpio_.setOutput(lines_.all(), true);
        gpio_.board.work(gpioLineTime);
    }

private:
    void watchPenIrq()
    {
        edges_ = UniqueFd(eventfd(0, EFD_CLOEXEC));
        gpio_.board.touch()->onPenIrq = [this] {
            if (!(gpio_.board.sense(0) & lines_.all()))
                eventfd_write(edges_.get(), 1);
        };
    }

    sim::HostGpio &gpio_;
    PinGroup lines_;
    UniqueFd edges_;
};

class SimulatedGpioChip final : public GpioChip
{
public:
    explicit SimulatedGpioChip(sim::HostGpio &gpio) : gpio_(gpio) {}

    std::string label() const override { return "the simulator"; }
    int lineCount() const override { return std::numeric_limits<sim::Lines>::digits; }
    std::optional<int> findLine(const std::string &) const override { return {}; }
    std::optional<std::string> consumer(int) const override { return {}; }

    std::unique_ptr<LineRequest> request(std::span<const int> lines, LineMode mode) override
    {
        return std::make_unique<SimulatedRequest>(gpio_, lines, mode);
    }

private:
    sim::HostGpio &gpio_;
};

class SimulatedSpi final : public Spi
{
public:
    SimulatedSpi(const sim::SpiController &controller, bool nineBits)
        : controller_(controller), nineBits_(nineBits)
    {
    }

    std::size_t messageLimit() const override { return 4096; }
    bool hasNineBitWords() const override { return nineBits_; }

    void send(std::span<const std::uint8_t> message, int bitsPerWord, Frequency clock) override
    {
        transfer(message, {}, bitsPerWord, clock);
    }

    void exchange(std::span<std::uint8_t> message, Frequency clock) override
    {
        transfer(message, message, 8, clock);
    }

private:
    void transfer(std::span<const std::uint8_t> message, std::span<std::uint8_t> reply,
                  int bitsPerWord, Frequency clock)
    {
        if (message.size() > messageLimit() || (bitsPerWord != 8 && !nineBits_))
            throw std::logic_error("a message that spidev would refuse");
        controller_.transfer(message, reply, bitsPerWord, clock);
    }

    sim::SpiController controller_;
    bool nineBits_;
};

/// Stands in for the window: a little-endian CPU, with its D15..D0 wired to the simulated chip's.
class SimulatedMemory final : public MemoryWindow
{
public:
    SimulatedMemory(sim::Board &board, const SramWindow &window)
        : chip_(board.model(), window.byteOrder), window_(window)
    {
    }

    std::endian byteOrder() const override { return std::endian::little; }

    std::uint16_t load(int offset) override
    {
        const auto [space, address] = decode(offset);
        return chip_.read16(space, address);
    }

    void store(int offset, std::span<const std::uint16_t> words) override
    {
        for (const std::uint16_t word : words) {
            const auto [space, address] = decode(std::exchange(offset, offset + 2));
            chip_.write16(space, address, word);
        }
    }

    /// An even offset puts the byte on D7..D0, where a big-endian chip has its odd addresses.
    void storeByte(int offset, std::uint8_t byte) override
    {
        const auto [space, address] = decode(offset);
        chip_.write8(space, address ^ (window_.byteOrder == std::endian::big), byte);
    }

private:
    /// An offset belongs to the space that starts nearest below it.
    std::pair<sim::ssd190x::Space, std::uint32_t> decode(int offset) const
    {
        const auto inRam = static_cast<std::uint32_t>(offset - window_.ramOffset);
        const auto inRegisters = static_cast<std::uint32_t>(offset - window_.registerOffset);
        return inRam < inRegisters ? std::pair{sim::ssd190x::Space::Ram, inRam}
                                   : std::pair{sim::ssd190x::Space::Registers, inRegisters};
    }

    sim::ssd190x::CpuBus chip_;
    SramWindow window_;
};

class SimulatedPlatform final : public Platform
{
public:
    SimulatedPlatform(std::shared_ptr<sim::Board> board, Host host)
        : board_(std::move(board)), gpio_{*board_}, host_(traitsOf(host))
    {
        if (host == Host::Pi5)
            gpio_.turnTime = rp1ReadsPerTurn * host_.load;
    }

    std::chrono::nanoseconds now() const override
    {
        return std::chrono::floor<std::chrono::nanoseconds>(gpio_.board.now());
    }

    void sleep(std::chrono::nanoseconds time) override { gpio_.board.pass(time); }
    void endFrame() override { board_->endFrame(); }

    std::unique_ptr<MemoryWindow> openWindow(const std::string &, const SramWindow &window) override
    {
        return std::make_unique<SimulatedMemory>(*board_, window);
    }

    std::unique_ptr<Spi> openSpi(const std::string &) override
    {
        const sim::Wiring &wiring = board_->wiring();
        const sim::SpiController controller(gpio_, {sim::lineBit(wiring.spiSelect),
                                                    sim::lineBit(wiring.spiData),
                                                    sim::lineBit(wiring.spiClock)});
        return std::make_unique<SimulatedSpi>(controller, host_.port != PortType::Bcm);
    }

    std::unique_ptr<Spi> openTouchSpi(const std::string &) override
    {
        using enum Signal;
        const auto line = [&](Signal signal) { return sim::lineOf(board_->wiring(), signal); };
        const sim::SpiController controller(
            gpio_, {line(TouchCs), line(TouchDin), line(TouchClk), line(TouchDout)});
        return std::make_unique<SimulatedSpi>(controller, false);
    }

    std::unique_ptr<GpioChip> openGpio(const PinSettings &) override
    {
        return std::make_unique<SimulatedGpioChip>(gpio_);
    }

    std::unique_ptr<Port> openPort(const Settings &settings, const RestingMode &rest) override
    {
        SimulatedGpioChip chip(gpio_);
        const LineNumbers wires = findWires(chip, settings.pins, rest);
        std::unique_ptr<Port> port;
        visitRegisterPort(host_.port, [&]<typename Type>(Type) {
            using Registers = SimulatedRegisters<Type>;
            if (std::ranges::all_of(wires.lines(),
                                    [](int line) { return line < Type::block.lines; }))
                port = std::make_unique<typename Type::template Port<Registers>>(
                    ClaimedLines(chip, wires), host_, Registers(gpio_, host_));
        });
        return port ? std::move(port)
                    : std::make_unique<GpiodPort>(ClaimedLines(chip, wires), *this);
    }

private:
    std::shared_ptr<sim::Board> board_;
    sim::HostGpio gpio_;
    const HostTraits &host_;
};

Settings resolveForSimulator(Settings settings)
{
    settings.bus.port = PortType::Sim;
    return resolve(settings);
}

} // namespace

std::unique_ptr<Platform> simulatedPlatform(std::shared_ptr<sim::Board> board, Host host)
{
    return std::make_unique<SimulatedPlatform>(std::move(board), host);
}

sim::Module simulatedModule(const Settings &settings)
{
    const Settings resolved = resolveForSimulator(settings);
    const PanelSettings &panel = resolved.panel;
    const auto gpio0 = resolved.ssd196x.gpio[0].role;
    return {.chip = panel.chip,
            .glassType = panel.type,
            .glass = {*panel.width, *panel.height},
            .dataWidth = *panel.dataWidth,
            .bgr = panel.bgr,
            .crystal = resolved.timing.crystal.value_or(Frequency{}),
            .initialisesItself = resolved.ssd196x.initialisesItself,
            .bus = resolved.bus.type,
            .busWidth = resolved.bus.width.value_or(8),
            .strobe = resolved.bus.strobe,
            .latch = resolved.bus.latch,
            .gpio0PowersGlass =
                gpio0 == Ssd196xGpio::Role::Power || gpio0 == Ssd196xGpio::Role::High};
}

sim::Wiring simulatedWiring(const Settings &settings)
{
    const PinSettings pins = resolveForSimulator(settings).pins;
    sim::Wiring wiring;
    for (const Line &line : pins.data)
        wiring.data.push_back(std::get<int>(line));
    for (const Line &line : pins.address)
        wiring.address.push_back(std::get<int>(line));
    for (const auto &[signal, line] : pins.control)
        wiring.control[signal] = std::get<int>(line);
    // The touch screen's SPI controller has the last lines.
    if (settings.touch.controller == TouchController::Xpt2046 && settings.touch.device)
        wiring.control.insert({{Signal::TouchCs, 60},
                               {Signal::TouchClk, 61},
                               {Signal::TouchDin, 62},
                               {Signal::TouchDout, 63}});
    return wiring;
}

std::unique_ptr<Panel> openPanel(const Settings &settings, Log log, sim::Board &board)
{
    // The caller keeps the board, so this pointer owns nothing.
    const std::shared_ptr<sim::Board> borrowed(std::shared_ptr<void>(), &board);
    return std::make_unique<DrivenPanel>(resolveForSimulator(settings),
                                         simulatedPlatform(borrowed, settings.sim.host),
                                         orSilence(std::move(log)));
}

std::unique_ptr<Platform> openPlatform(const Settings &resolved, Log log)
{
    if (resolved.bus.port != PortType::Sim)
        return linuxPlatform(std::move(log));
    return simulatedPlatform(
        std::make_shared<sim::Board>(simulatedModule(resolved), simulatedWiring(resolved)),
        resolved.sim.host);
}

} // namespace ssd
