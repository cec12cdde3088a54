#include "probe_rig.h"

namespace ssdfb::diagnosis
{
namespace
{

using namespace std::chrono_literals;
using namespace ssd::literals;
using ssd::Signal;
using testing::HasSubstr;

/// The header of a Pi, filled: D0 to D15 on GPIO 8 to 23, with the address in two latches.
ssd::Settings latchedSram(ssd::Chip chip)
{
    ssd::Settings settings;
    settings.panel = {.chip = chip, .width = 160, .height = 160};
    settings.timing.crystal = 25_MHz;
    settings.bus = {.type = ssd::BusType::Sram, .port = ssd::PortType::Sim};
    settings.sim.host = ssd::Host::Pi5;
    for (int line = 8; line < 24; ++line)
        settings.pins.data.emplace_back(line);
    settings.pins.control = {{Signal::We0, 24},     {Signal::We1, 25},      {Signal::Mr, 26},
                             {Signal::Rd, 27},      {Signal::Cs, 7},        {Signal::Reset, 6},
                             {Signal::LatchLow, 5}, {Signal::LatchHigh, 4}, {Signal::Wait, 3}};
    if (chip == ssd::Chip::Ssd1906)
        settings.pins.address = {2};
    return settings;
}

class SramProbe : public testing::TestWithParam<ssd::Chip>
{
protected:
    Probed with(const ssd::sim::Faults &faults) const { return probeWith(settings, faults); }

    ssd::Settings settings = latchedSram(GetParam());
};

TEST_P(SramProbe, FindsNoFaultInAWorkingModuleButAdmitsItsBlindSpot)
{
    for (const auto host : {ssd::Host::Pi3, ssd::Host::Pi5, ssd::Host::Generic}) {
        settings.sim.host = host;
        const Probed probed = with({});
        EXPECT_EQ(probed.verdict, Verdict::Unknown);
        EXPECT_THAT(probed.text, HasSubstr("exchanged lines cancel out"));
        EXPECT_THAT(probed.brokenRules, testing::IsEmpty());
    }
}

TEST_P(SramProbe, NamesEachDataLineThatIsStuckOrOpen)
{
    for (int line = 0; line < 16; ++line) {
        const std::string wire = onHeader(fmt::format("D{}", line), 8 + line);
        expectFault(with({.stuckHigh = gpio(8 + line)}), wire + " is stuck high");
        expectFault(with({.stuckLow = gpio(8 + line)}), wire + " is stuck low");
        expectFault(with({.open = gpio(8 + line)}), wire + " is open");
    }
}

TEST_P(SramProbe, PointsAtEachControlLineThatIsOpen)
{
    using enum Signal;
    for (const Signal signal : {We0, We1, Mr, Rd, Cs, LatchLow, LatchHigh, Wait}) {
        const int number = std::get<int>(settings.pins.control[signal]);
        const Probed probed = with({.open = gpio(number)});
        EXPECT_EQ(probed.verdict, Verdict::Faulty) << ssd::nameOf(signal);
        EXPECT_THAT(probed.text, HasSubstr(onHeader(std::string(ssd::nameOf(signal)), number)));
    }
}

TEST_P(SramProbe, PointsAtEachDirectAddressLineThatIsOpenOrStuck)
{
    settings.sim.host = ssd::Host::Generic;
    settings.pins.control.erase(Signal::LatchLow);
    settings.pins.control.erase(Signal::LatchHigh);
    settings.pins.address.clear();
    const int lines = GetParam() == ssd::Chip::Ssd1906 ? 17 : 16;
    for (int line = 1; line <= lines; ++line)
        settings.pins.address.emplace_back(30 + line);

    for (int line = 1; line <= lines; ++line) {
        const ssd::sim::Lines pin = gpio(30 + line);
        const std::string wire = fmt::format("A{} (GPIO {})", line, 30 + line);
        using ssd::sim::Faults;
        for (const Faults &faults :
             {Faults{.stuckHigh = pin}, Faults{.stuckLow = pin}, Faults{.open = pin}}) {
            const Probed probed = with(faults);
            EXPECT_EQ(probed.verdict, Verdict::Faulty);
            EXPECT_THAT(probed.text, HasSubstr(wire));
        }
    }
}

TEST_P(SramProbe, NeverPassesExchangedLinesAndPointsAtThoseThatChangeLanes)
{
    for (int one = 0; one < 16; ++one)
        for (int other = one + 1; other < 16; ++other) {
            const Probed probed = with({.exchanged = {{8 + one, 8 + other}}});
            EXPECT_NE(probed.verdict, Verdict::Passed);
            if (probed.verdict == Verdict::Unknown && one / 8 == other / 8)
                continue;
            for (const int line : {one, other})
                EXPECT_THAT(probed.text, HasSubstr(onHeader(fmt::format("D{}", line), 8 + line)))
                    << one << " and " << other;
        }
    expectFault(with({.exchanged = {{24, 25}}}),
                onHeader("we0", 24) + " and " + onHeader("we1", 25) + " are exchanged");
}

TEST_P(SramProbe, NeverPassesAWriteOnlyBus)
{
    settings.pins.control.erase(Signal::Rd);
    const Probed probed = with({});
    EXPECT_EQ(probed.verdict, Verdict::Unknown);
    EXPECT_THAT(probed.text, HasSubstr("write-only"));
}

TEST_P(SramProbe, SaysWhenNothingAnswers)
{
    settings.pins.control.erase(Signal::Wait);
    expectFault(with({.resetHeld = true}), "nothing answers");
    expectFault(with({.disconnected = true}), "nothing answers");
}

TEST_P(SramProbe, FindsAWriteCycleForSlowWires)
{
    settings.bus.fastest = true;
    expectFault(with({.shortestStrobe = 300ns}), "the wires lose words");
    settings.bus.fastest = false;
    settings.bus.writeCycle = 1500ns;
    EXPECT_THAT(with({.shortestStrobe = 300ns}).text, HasSubstr("exchanged lines cancel out"));
}

INSTANTIATE_TEST_SUITE_P(, SramProbe, testing::Values(ssd::Chip::Ssd1905, ssd::Chip::Ssd1906),
                         [](const auto &info) { return std::string(ssd::nameOf(info.param)); });

TEST(SramProbeIds, NamesTheOtherChip)
{
    const ssd::Settings fitted = latchedSram(ssd::Chip::Ssd1905);
    ssd::sim::Board board(ssd::simulatedModule(fitted), ssd::simulatedWiring(fitted));
    expectFault(probeOn(board, latchedSram(ssd::Chip::Ssd1906)), "the chip is an ssd1905");
}

} // namespace
} // namespace ssdfb::diagnosis
