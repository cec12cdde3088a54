#include <cmath>
#include <numeric>
#include <random>

#include "probe_rig.h"

namespace ssdfb::diagnosis
{
namespace
{

using namespace std::chrono_literals;
using namespace ssd::literals;
using ssd::Chip;
using ssd::Signal;
using ssd::sim::Faults;
using testing::HasSubstr;

/// D0 is on GPIO 23, and the rest count down, so that a line's number is never its GPIO's.
constexpr int gpioOfData(int line)
{
    return 23 - line;
}

std::string dataLine(int line)
{
    return onHeader(fmt::format("D{}", line), gpioOfData(line));
}

ssd::Settings wired(Chip chip, int width)
{
    ssd::Settings settings;
    settings.panel.chip = chip;
    if (chip != Chip::Ssd1289) {
        settings.panel.width = 480;
        settings.panel.height = 272;
        settings.timing = {10_MHz, 9_MHz, 5, 8, 32, 8, 1, 7};
    }
    settings.bus.port = ssd::PortType::Sim;
    settings.sim.host = ssd::Host::Pi5;
    for (int line = 0; line < width; ++line)
        settings.pins.data.emplace_back(gpioOfData(line));
    settings.pins.control = {
        {Signal::Wr, 24}, {Signal::Dc, 25}, {Signal::Cs, 26}, {Signal::Rd, 27}};
    if (width < 24)
        settings.pins.control.insert({{Signal::Reset, 4}, {Signal::Te, 5}});
    return settings;
}

/// The module's D`n` is plugged into the pin that the settings give for D`order[n]`.
Probed probePlugged(const ssd::Settings &settings, const std::vector<int> &order)
{
    ssd::sim::Wiring wiring = ssd::simulatedWiring(settings);
    std::ranges::transform(order, wiring.data.begin(), gpioOfData);
    ssd::sim::Board board(ssd::simulatedModule(settings), wiring);
    return probeOn(board, settings);
}

std::vector<int> inOrder(int width)
{
    std::vector<int> order(width);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

/// The time, such as "30.4 ns" or "1.2 us", that follows `lead`.
double nanosecondsAfter(const std::string &lead, const std::string &text)
{
    const std::string rest = text.substr(text.find(lead)).substr(lead.size());
    std::size_t digits = 0;
    const double number = std::stod(rest, &digits);
    return rest.substr(digits, 3) == " ns" ? number : 1000 * number;
}

class Probe : public testing::TestWithParam<std::tuple<Chip, int>>
{
protected:
    Probed with(const Faults &faults) const { return probeWith(settings, faults); }

    const Chip chip = std::get<0>(GetParam());
    const int width = std::get<1>(GetParam());
    ssd::Settings settings = wired(chip, width);
};

TEST_P(Probe, PassesAWorkingModuleOnEveryHostAndBreaksNoRule)
{
    for (const auto host : {ssd::Host::Pi1, ssd::Host::Pi4, ssd::Host::Pi5, ssd::Host::Generic}) {
        settings.sim.host = host;
        const Probed probed = with({});
        EXPECT_EQ(probed.verdict, Verdict::Passed) << probed.text;
        EXPECT_THAT(probed.brokenRules, testing::IsEmpty());
    }
}

TEST_P(Probe, WorksOnA6800Bus)
{
    settings.bus.type = ssd::BusType::Motorola6800;
    for (const auto strobe : {ssd::Strobe6800::E, ssd::Strobe6800::Cs}) {
        settings.bus.strobe = strobe;
        const Probed probed = with({});
        EXPECT_EQ(probed.verdict, Verdict::Passed) << probed.text;
        EXPECT_THAT(probed.brokenRules, testing::IsEmpty());
        expectFault(with({.open = gpio(gpioOfData(2))}), dataLine(2) + " is open");
    }
}

TEST_P(Probe, PassesAChipThatWasLeftRunningWithoutResetOrSelect)
{
    settings.pins.control.erase(Signal::Reset);
    settings.pins.control.erase(Signal::Cs);
    ssd::sim::Board board(ssd::simulatedModule(settings), ssd::simulatedWiring(settings));
    {
        const auto panel = ssd::openPanel(settings, {}, board);
        std::vector<std::uint16_t> pixels(panel->size().area());
        panel->show({std::as_bytes(std::span(pixels)), panel->size()});
        for (int row = 50; row < 60; ++row)
            std::fill_n(&pixels[row * panel->size().width + 100], 20, 0xffff);
        panel->show({std::as_bytes(std::span(pixels)), panel->size()});
    }
    const Probed probed = probeOn(board, settings);
    EXPECT_EQ(probed.verdict, Verdict::Passed) << probed.text;
}

TEST_P(Probe, NamesEachDataLineThatIsStuckOrOpen)
{
    for (int line = 0; line < width; ++line) {
        const ssd::sim::Lines pin = gpio(gpioOfData(line));
        expectFault(with({.stuckHigh = pin}), dataLine(line) + " is stuck high");
        expectFault(with({.stuckLow = pin}), dataLine(line) + " is stuck low");
        expectFault(with({.open = pin}), dataLine(line) + " is open");
    }
}

TEST_P(Probe, NamesEachControlLineThatIsStuck)
{
    for (const auto &[signal, line] : settings.pins.control) {
        const int number = std::get<int>(line);
        const std::string wire = onHeader(std::string(ssd::nameOf(signal)), number) +
                                 (signal == Signal::Te ? " stays" : " is stuck");
        expectFault(with({.stuckHigh = gpio(number)}), wire + " high");
        expectFault(with({.stuckLow = gpio(number)}), wire + " low");
    }
}

TEST_P(Probe, PointsAtEachControlLineThatIsOpen)
{
    for (const Signal signal : {Signal::Dc, Signal::Wr, Signal::Rd, Signal::Cs, Signal::Te}) {
        const int number = std::get<int>(settings.pins.control[signal]);
        const Probed probed = with({.open = gpio(number)});
        EXPECT_EQ(probed.verdict, Verdict::Faulty);
        EXPECT_THAT(probed.text, HasSubstr(onHeader(std::string(ssd::nameOf(signal)), number)));
    }
}

TEST_P(Probe, NamesEachPairOfExchangedLines)
{
    for (int one = 0; one < width; ++one)
        for (int other = one + 1; other < width; ++other)
            expectFault(with({.exchanged = {{gpioOfData(one), gpioOfData(other)}}}),
                        dataLine(one) + " and " + dataLine(other) + " are exchanged");
}

TEST_P(Probe, NamesExchangedStrobesBeforeItFightsTheChip)
{
    expectFault(with({.exchanged = {{24, 27}}}),
                onHeader("wr", 24) + " and " + onHeader("rd", 27) + " are exchanged");
}

TEST_P(Probe, NamesABusInReverseOrderOrWithItsBytesExchanged)
{
    std::vector<int> order = inOrder(width);
    expectFault(probePlugged(settings, {order.rbegin(), order.rend()}),
                "the data lines are in reverse order");
    if (width == 16) {
        std::rotate(order.begin(), order.begin() + 8, order.end());
        expectFault(probePlugged(settings, order), "the two bytes of the bus are exchanged");
    }
}

TEST_P(Probe, NamesAnInvertedDc)
{
    expectFault(with({.dcInverted = true}), onHeader("dc", 25) + " arrives inverted");
}

TEST_P(Probe, GivesThePinsToLookAtWhenNothingAnswers)
{
    for (const Faults &faults : {Faults{.resetHeld = true}, Faults{.disconnected = true}}) {
        const Probed probed = with(faults);
        expectFault(probed, "nothing answers");
        for (const auto &wire : {onHeader("reset", 4), onHeader("cs", 26), onHeader("rd", 27)})
            EXPECT_THAT(probed.text, HasSubstr(wire));
    }
}

TEST_P(Probe, NamesAStuckTe)
{
    expectFault(with({.teStuck = true}), onHeader("te", 5) + " stays high");
    expectFault(with({.teStuck = false}), onHeader("te", 5) + " stays low");
}

TEST_P(Probe, AdvisesAWriteCycleThatCuresSlowWires)
{
    for (const auto strobe : {70ns, 450ns}) {
        settings.bus.writeCycle.reset();
        const Probed automatic = with({.shortestStrobe = strobe});
        EXPECT_EQ(automatic.verdict, Verdict::Passed);
        EXPECT_GE(nanosecondsAfter("as measured, is ", automatic.text), 2 * strobe.count());

        settings.bus.fastest = true;
        const Probed probed = with({.shortestStrobe = strobe});
        expectFault(probed, "the wires lose words");
        settings.bus.fastest = false;
        const std::chrono::nanoseconds advised{
            std::lround(nanosecondsAfter("or write_cycle = ", probed.text))};
        EXPECT_GE(advised, 2 * strobe);
        EXPECT_LE(advised, 4 * strobe);

        settings.bus.writeCycle = advised;
        EXPECT_EQ(with({.shortestStrobe = strobe}).verdict, Verdict::Passed);
        settings.bus.writeCycle = strobe;
        EXPECT_EQ(with({.shortestStrobe = strobe}).verdict, Verdict::Faulty);
    }
}

TEST_P(Probe, AdvisesACycleThatAlsoHoldsUnderLoad)
{
    // At rest each store takes 2.5 times as long, so the chip's own limit would pass.
    settings.sim.host = ssd::Host::Pi4;
    settings.bus.fastest = true;
    const auto strobe = chip == Chip::Ssd1289 ? 100ns : 30ns;
    const Probed probed = with({.shortestStrobe = strobe, .slowdownAtRest = 2.5});
    expectFault(probed, "the wires lose words");
    EXPECT_GE(nanosecondsAfter("or write_cycle = ", probed.text), 2 * strobe.count());
}

TEST_P(Probe, PassesAChipWithEveryQuirkSeenInTheField)
{
    for (const bool readsAdvance : {false, true}) {
        const Probed probed = with({.readDropRate = 1.0 / 400,
                                    .burstEndWords = 2,
                                    .readLatency = 10us,
                                    .readsAdvance = readsAdvance,
                                    .idReadsZero = readsAdvance,
                                    .readBackDiffers = true,
                                    .slowdownAtRest = 2.5});
        EXPECT_EQ(probed.verdict, Verdict::Passed) << probed.text;
        EXPECT_THAT(probed.text, testing::Not(HasSubstr("second try")));
    }
}

TEST_P(Probe, TakesNoSingleLostOrDoubledWriteForAFault)
{
    settings.pins.control.erase(Signal::Te); // its step is slow to simulate
    ssd::sim::Board board(ssd::simulatedModule(settings), ssd::simulatedWiring(settings));
    probeOn(board, settings);
    int noticed = 0;
    // Closely among the first commands, and then ever further apart.
    for (int write = 1; write <= static_cast<int>(board.writes()); write += 1 + write / 4) {
        const Probed probed =
            with(write % 3 ? Faults{.dropStrobe = write} : Faults{.doubleStrobe = write});
        EXPECT_EQ(probed.verdict, Verdict::Passed) << "write " << write << ": " << probed.text;
        noticed += probed.text.find("second try") != std::string::npos;
    }
    EXPECT_GT(noticed, 0);
}

TEST_P(Probe, TellsRareErrorsFromFrequentOnes)
{
    for (std::uint32_t seed = 1; seed <= 5; ++seed) {
        EXPECT_EQ(with({.dropRate = 1e-5, .seed = seed}).verdict, Verdict::Passed) << seed;
        EXPECT_EQ(with({.dropRate = 1e-2, .seed = seed}).verdict, Verdict::Faulty) << seed;
    }
}

TEST_P(Probe, NeverPassesAWriteOnlyBusButStillFindsItsShorts)
{
    settings.pins.control.erase(Signal::Rd);
    for (const Faults &faults : {Faults{}, Faults{.disconnected = true}}) {
        const Probed probed = with(faults);
        EXPECT_EQ(probed.verdict, Verdict::Unknown);
        EXPECT_THAT(probed.text, HasSubstr("cannot tell"));
    }
    expectFault(with({.stuckLow = gpio(gpioOfData(6))}), dataLine(6) + " is stuck low");
}

/// probeOn() also sees that the one-time programming never fires.
TEST_P(Probe, NeverPassesSeveralFaultsAtOnce)
{
    std::mt19937 random(1289);
    for (int round = 0; round < 40; ++round) {
        std::vector<int> lines = inOrder(width);
        std::ranges::shuffle(lines, random);
        ssd::sim::Wiring wiring = ssd::simulatedWiring(settings);
        std::swap(wiring.data[lines[0]], wiring.data[lines[1]]);
        std::swap(wiring.data[lines[round % 2 + 1]], wiring.data[lines[3]]);
        ssd::sim::Board board(ssd::simulatedModule(settings), wiring);
        board.inject({.dropStrobe = round % 3 ? 0 : round + 1, .dcInverted = round % 5 == 0});
        EXPECT_EQ(probeOn(board, settings).verdict, Verdict::Faulty) << "round " << round;
    }
}

INSTANTIATE_TEST_SUITE_P(, Probe,
                         testing::Combine(testing::Values(Chip::Ssd1289, Chip::Ssd1963),
                                          testing::Values(8, 16)),
                         [](const auto &info) {
                             return fmt::format("{}On{}", ssd::nameOf(std::get<0>(info.param)),
                                                std::get<1>(info.param));
                         });

TEST(ProbeWidths, NamesAModuleOnEightLinesThatIsConfiguredAsSixteen)
{
    for (const Chip chip : {Chip::Ssd1289, Chip::Ssd1963}) {
        const ssd::Settings narrow = wired(chip, 8);
        ssd::sim::Board board(ssd::simulatedModule(narrow), ssd::simulatedWiring(narrow));
        const Probed probed = probeOn(board, wired(chip, 16));
        expectFault(probed, "only D0 to D7 answer");
        EXPECT_THAT(probed.text, testing::AllOf(HasSubstr("width = 8"), HasSubstr(dataLine(15))));
    }
}

TEST(ProbeWidths, FindsFaultsOnTheOtherWidthsOfTheSsd196x)
{
    for (const auto &[chip, width] : {std::pair{Chip::Ssd1961, 8},
                                      {Chip::Ssd1961, 9},
                                      {Chip::Ssd1961, 12},
                                      {Chip::Ssd1961, 16},
                                      {Chip::Ssd1962, 18},
                                      {Chip::Ssd1963, 24}}) {
        SCOPED_TRACE(width);
        const ssd::Settings settings = wired(chip, width);
        EXPECT_EQ(probeWith(settings, {}).verdict, Verdict::Passed);
        for (int line = 1; line < width; ++line) {
            expectFault(probeWith(settings, {.open = gpio(gpioOfData(line))}),
                        dataLine(line) + " is open");
            expectFault(
                probeWith(settings, {.exchanged = {{gpioOfData(line - 1), gpioOfData(line)}}}),
                dataLine(line - 1) + " and " + dataLine(line) + " are exchanged");
        }
    }
}

TEST(ProbeWidths, AdmitsWhatItCannotSeeOfAnSsd1289OnNineOrEighteenLines)
{
    for (const int width : {9, 18}) {
        const ssd::Settings settings = wired(Chip::Ssd1289, width);
        const Probed probed = probeWith(settings, {});
        EXPECT_EQ(probed.verdict, Verdict::Unknown);
        EXPECT_THAT(probed.text, HasSubstr("exchanged lines cancel out"));
        for (int line = 0; line < width; ++line)
            expectFault(probeWith(settings, {.open = gpio(gpioOfData(line))}),
                        dataLine(line) + " is open");
    }
}

TEST(ProbeClocks, NamesAPllThatNeverLocks)
{
    for (const int width : {8, 16})
        expectFault(probeWith(wired(Chip::Ssd1963, width), {.pllNeverLocks = true}),
                    "the PLL does not lock");
}

TEST(ProbeClocks, ReportsTheCycleThatTheHostReallyMakes)
{
    // Each phase is 50 ns (Table 13-2), which on a Pi 1 is three stores of 22 ns.
    ssd::Settings settings = wired(Chip::Ssd1289, 16);
    settings.sim.host = ssd::Host::Pi1;
    EXPECT_NEAR(nanosecondsAfter("measured cycle of ", probeWith(settings, {}).text), 6 * 22, 1);
}

TEST(ProbeClocks, MeasuresTheRefreshRateAtTe)
{
    // 9 MHz over (480 + 5 + 8 + 32) x (272 + 8 + 1 + 7) clocks.
    const std::string text = probeWith(wired(Chip::Ssd1963, 16), {}).text;
    const std::string lead = "pulses at ";
    EXPECT_NEAR(std::stod(text.substr(text.find(lead) + lead.size())), 9e6 / 525 / 288, 0.2);
}

TEST(ProbeIds, SaysThatAnotherChipMayBeOnTheModule)
{
    const ssd::Settings other = wired(Chip::Ssd1963, 16);
    ssd::sim::Board board(ssd::simulatedModule(other), ssd::simulatedWiring(other));
    const Probed probed = probeOn(board, wired(Chip::Ssd1289, 16));
    expectFault(probed, "the ID reads 00, not 8989");
    EXPECT_THAT(probed.text, HasSubstr("ILI934x"));
}

} // namespace
} // namespace ssdfb::diagnosis
