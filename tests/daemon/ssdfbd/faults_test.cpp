// Seeded faults at the pins of a simulated module, against the daemon's recovery and the real
// libssd. Only the threads are left out, so that time can be the board's.

#include <algorithm>
#include <random>

#include <gmock/gmock.h>

#include "daemon/ssdfbd/fakes.h"
#include "internal/simulation.h"
#include "rounds.h"
#include "ssdfbd/panel_supervisor.h"
#include "ssdfbd/source_scheduler.h"

namespace ssdfb::test
{
namespace
{

using namespace ssd::literals;
using ssd::Signal;

enum class Fault { ChipReset, DroppedStrobe, SpiErrors, NoPllLock, TeStuck, Unplugged };

struct Scenario {
    std::string name;
    ssd::Settings settings;
    std::optional<Duration> refresh;
    std::vector<Fault> faults;
    int count = 0;
};

void PrintTo(const Scenario &scenario, std::ostream *out)
{
    *out << scenario.name;
}

ssd::Settings wired(ssd::Chip chip, ssd::BusType bus, std::optional<int> width,
                    const std::vector<Signal> &signals)
{
    ssd::Settings settings{.panel = {.chip = chip},
                           .bus = {.type = bus, .width = width, .port = ssd::PortType::Sim}};
    for (int line = 0; line < width.value_or(0); ++line)
        settings.pins.data.emplace_back(line);
    for (int line = 20; const Signal signal : signals)
        settings.pins.control[signal] = line++;
    return settings;
}

ssd::Settings small1963(int width, const std::vector<Signal> &signals)
{
    ssd::Settings settings = wired(ssd::Chip::Ssd1963, ssd::BusType::Intel8080, width, signals);
    settings.panel.width = 40;
    settings.panel.height = 24;
    settings.timing = {10_MHz, 1_MHz, 80, 20, 80, 20, 10, 20};
    return settings;
}

ssd::Settings small190x(ssd::Chip chip, int depth, std::vector<Signal> signals)
{
    using enum Signal;
    signals.insert(signals.end(), {Mr, We0, We1, LatchLow, LatchHigh});
    ssd::Settings settings = wired(chip, ssd::BusType::Sram, 16, signals);
    settings.panel.width = 40;
    settings.panel.height = 24;
    settings.panel.depth = depth;
    settings.timing = {32_MHz, 1_MHz, 80, 20, 84, 20, 5, 25};
    return settings;
}

std::vector<Scenario> faultScenarios()
{
    using enum Signal;
    using enum Fault;
    using ssd::BusType, ssd::Chip;
    // Reads show a reset. Only a refresh mends a lost strobe, or anything on a write-only bus.
    return {
        {"Ssd1963",
         small1963(16, {Wr, Dc, Cs, Rd, Reset, Te}),
         {},
         {ChipReset, NoPllLock, TeStuck, Unplugged},
         300},
        {"Ssd1963WithoutReset",
         small1963(8, {Wr, Dc, Rd}),
         {},
         {ChipReset, NoPllLock, Unplugged},
         200},
        {"Ssd1963Refreshed",
         small1963(8, {Wr, Dc, Cs, Rd, Reset, Te}),
         1s,
         {ChipReset, DroppedStrobe, NoPllLock, TeStuck},
         250},
        {"Ssd1963WriteOnly",
         small1963(16, {Wr, Dc}),
         1s,
         {ChipReset, DroppedStrobe, NoPllLock},
         250},
        {"Ssd1289",
         wired(Chip::Ssd1289, BusType::Intel8080, 16, {Wr, Dc, Cs, Reset}),
         1s,
         {ChipReset, DroppedStrobe},
         100},
        {"Ssd1289OnSpi", wired(Chip::Ssd1289, BusType::Spi, {}, {Dc, Reset}), {}, {SpiErrors}, 40},
        {"Ssd1906",
         small190x(Chip::Ssd1906, 16, {Cs, Rd, Reset, Wait}),
         {},
         {ChipReset, Unplugged},
         60},
        {"Ssd1905WriteOnly", small190x(Chip::Ssd1905, 4, {}), 1s, {ChipReset, DroppedStrobe}, 60},
    };
}

class FaultTest : public testing::TestWithParam<Scenario>
{
protected:
    FaultTest()
    {
        auto made = std::make_unique<FakeSource>();
        source = made.get();
        source->size = ssd::frameSize(GetParam().settings);
        source->pixels.assign(source->size.area(), 0xffff);
        scheduler.setSource(std::move(made));
        supervisor.setRefresh(GetParam().refresh);
    }

    Time now() const { return Time(std::chrono::ceil<Duration>(board.now())); }
    int between(int least, int most) { return std::uniform_int_distribution(least, most)(random); }

    /// Paints in the eight colours that every depth shows exactly.
    void paint()
    {
        const int first = between(0, source->size.area() - 1);
        const int end = std::min(first + between(1, 300), source->size.area());
        for (int at = first; at < end; ++at)
            source->pixels[at] = static_cast<std::uint16_t>(
                between(0, 1) * 0xf800 | between(0, 1) * 0x07e0 | between(0, 1) * 0x001f);
    }

    bool screenIsRight() const
    {
        return std::ranges::equal(board.glass().pixels, source->pixels, {}, {}, [](unsigned pixel) {
            return (pixel & 0xf800 ? 0xff0000U : 0) | (pixel & 0x07e0 ? 0x00ff00U : 0) |
                   (pixel & 0x001f ? 0x0000ffU : 0);
        });
    }

    /// One turn of both threads, and then the wait for the next. True if the bus was used.
    bool turn(Time until)
    {
        scheduler.advance(taken, supervisor.health().state == PanelState::Working);
        taken = scheduler.desired().frame;
        const bool touched = supervisor.step(scheduler.desired());
        scheduler.advance(taken, true);
        if (!touched && taken == scheduler.desired().frame)
            board.pass(
                std::max(std::min({until, scheduler.deadline(), supervisor.deadline()}), now()) -
                now());
        return touched;
    }

    void run(Duration span)
    {
        for (const Time end = now() + span; now() < end;)
            turn(end);
    }

    void animate(Duration span)
    {
        for (const Time end = now() + span; now() < end; run(between(20, 300) * 1ms))
            paint();
    }

    /// Lets frames go on until a fault that counts down has struck.
    void strike(const ssd::sim::Faults &faults)
    {
        board.inject(faults);
        const ssd::sim::Faults &left = board.faults();
        while (left.resetAtStrobe + left.dropStrobe + left.spiFailures > 0) {
            paint();
            scheduler.read();
            turn(now() + 20ms);
        }
    }

    /// Returns as the fault ends.
    void suffer(Fault fault)
    {
        const Duration length = between(100, 4000) * 1ms;
        // Half of them come early, where the commands are.
        const int strobe = between(1, between(0, 1) ? 20 : 2000);
        switch (fault) {
        case Fault::ChipReset:
            return strike({.resetAtStrobe = strobe});
        case Fault::DroppedStrobe:
            return strike({.dropStrobe = strobe});
        case Fault::SpiErrors:
            strike({.spiFailures = between(1, 8)});
            EXPECT_THAT(supervisor.health().trouble, testing::HasSubstr("SPI"));
            return;
        case Fault::NoPllLock:
            strike({.resetAtStrobe = strobe, .pllNeverLocks = true});
            animate(length + 1500ms);
            expectDiagnosis("PLL");
            break;
        case Fault::TeStuck:
            board.inject({.teStuck = between(0, 1) == 1});
            animate(length);
            break;
        case Fault::Unplugged:
            board.inject({.resetHeld = true, .disconnected = true});
            animate(length + 1500ms);
            expectDiagnosis("wires");
            break;
        }
        board.inject({});
    }

    void expectDiagnosis(const char *cause)
    {
        if (GetParam().settings.pins.control.contains(Signal::Rd)) {
            EXPECT_THAT(supervisor.health().trouble, testing::HasSubstr(cause));
        }
    }

    bool screenIsRightWithin(Duration span)
    {
        const Time end = now() + span;
        bool right = screenIsRight();
        while (!right && now() < end)
            right = turn(end) && screenIsRight();
        return right && now() <= end;
    }

    std::mt19937 random;
    ssd::sim::Board board{ssd::simulatedModule(GetParam().settings),
                          ssd::simulatedWiring(GetParam().settings)};
    ShadowFramebuffer shadow;
    SourceScheduler scheduler{shadow, [this] { return now(); }};
    PanelSupervisor supervisor{
        [this](const ssd::Log &log) { return openPanel(GetParam().settings, log, board); }, shadow,
        [](ssd::Severity, const std::string &) {}, [this] { return now(); }};
    FakeSource *source = nullptr;
    std::uint64_t taken = 0;
};

TEST_P(FaultTest, ThePictureIsRightWithinTwoSecondsOfAFaultsEnd)
{
    const Scenario &scenario = GetParam();
    ASSERT_TRUE(screenIsRightWithin(2s));

    const int count = ssd::test::rounds(scenario.count);
    int spoiled = 0;
    for (int seed = 0; seed < count; ++seed) {
        const Fault fault = scenario.faults[seed % scenario.faults.size()];
        SCOPED_TRACE(testing::Message() << "seed " << seed << ", fault " << int(fault));
        random.seed(seed);
        suffer(fault);
        spoiled += !screenIsRight();
        ASSERT_TRUE(screenIsRightWithin(2s)) << supervisor.health().trouble;

        // The next fault may come while the daemon is still wary, or long after.
        run(between(0, scenario.refresh ? 1500 : 8000) * 1ms);
    }
    EXPECT_GT(spoiled, count / 2) << "the faults were too mild to test anything";
}

INSTANTIATE_TEST_SUITE_P(Modules, FaultTest, testing::ValuesIn(faultScenarios()),
                         testing::PrintToStringParamName());

} // namespace
} // namespace ssdfb::test
