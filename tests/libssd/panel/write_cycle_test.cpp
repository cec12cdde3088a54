// How the write cycle is chosen.
#include <cmath>

#include <fmt/core.h>

#include "served_panel.h"

namespace ssd::test
{
namespace
{

/// The store times of docs/performance.md.
constexpr std::pair<Host, double> storeNs[] = {{Host::Pi1, 22},  {Host::PiZero, 13.7},
                                               {Host::Pi2, 12},  {Host::Pi3, 7.6},
                                               {Host::Pi4, 3.8}, {Host::Pi5, 25}};

TEST(AutoCycle, EndsCleanAndWithinTwiceTheBestThoughTheCoreClockRises)
{
    for (const auto &[settings, chipNs] :
         {std::pair{ssd196x({160, 40}), 13.7}, {ssd1289(), 50.0}}) {
        for (const auto &[host, store] : storeNs) {
            for (const int needed : {15, 24, 40, 70, 130, 260, 550, 1000}) {
                SCOPED_TRACE(fmt::format("{} ns a phase, {} ns a store", needed, store));
                ServedPanel served(onHost(host, settings),
                                   {.shortestStrobe = 1ns * needed, .slowdownAtRest = 2.5});
                EXPECT_TRUE(served.isRight());
                EXPECT_TRUE(served.brokeNoRule());
                const double best = 2 * std::ceil(std::max<double>(needed, chipNs) / store) * store;
                EXPECT_GE(served.cycleNs(), 1.49 * best);
                EXPECT_LE(served.cycleNs(), 2.001 * best);
            }
        }
    }
}

TEST(AutoCycle, FindsWiresThatFailOnlyNowAndThenInHalfASecond)
{
    for (const Settings &settings : {ssd196x({160, 100}), ssd1289(), ssd1906()}) {
        for (const auto needed : {60ns, 300ns, 1000ns}) {
            for (const Host host : {Host::Pi3, Host::Pi5}) {
                SCOPED_TRACE(fmt::format("{} ns", needed.count()));
                const sim::Faults wires{.reliableStrobe = needed, .slowdownAtRest = 2.5};
                ServedPanel served(onHost(host, settings), wires);
                Settings fixed = served.settings;
                fixed.bus.writeCycle = 4us;
                const ServedPanel plain(fixed, wires);
                const auto startUp = [](const ServedPanel &each) {
                    return each.board.now() - each.panel->statistics().busTime;
                };
                EXPECT_LE(startUp(served) - startUp(plain), 500ms);
                served.idle(20s);
                EXPECT_TRUE(served.isRight());
            }
        }
    }
}

TEST(AutoCycle, TrialsAreNeverSeen)
{
    for (const Settings &settings : {ssd196x(), ssd1289()}) {
        Rig rig(settings);
        const Picture black(rig.panel->size());
        for (const bool again : {false, true}) {
            int looks = 0;
            rig.board.listCommandsTo([&](const std::string &) {
                if (++looks > 400 && looks % 50 != 0)
                    return;
                // Plain, or the RAM after a reset, which has one colour.
                std::vector<std::uint32_t> colours = rig.board.glass().pixels;
                colours.resize(1000);
                std::ranges::sort(colours);
                EXPECT_LE(std::unique(colours.begin(), colours.end()) - colours.begin(), 2);
            });
            again ? rig.panel->restart() : rig.panel->show(black.frame());
            rig.board.listCommandsTo({});
            EXPECT_GT(looks, 50);
        }
    }
}

TEST(AutoCycle, LengthensWhenErrorsAppearSaysSoOnceAndNeverShortens)
{
    for (const Settings &settings : {ssd196x({160, 100}), ssd1289()}) {
        ServedPanel served(settings);
        double cycle = served.cycleNs();
        const double first = cycle;
        // Too short for pixels, and just enough for commands.
        const auto needed = std::chrono::duration_cast<Picoseconds>(0.9ns * first);
        served.board.inject({.shortestStrobe = needed});
        for (int second = 0; second < 40; ++second) {
            if (second == 30)
                served.board.inject({});
            served.picture.noise({0, 0, 160, 100}, served.random);
            served.show();
            served.idle(1s);
            EXPECT_GE(served.cycleNs(), std::exchange(cycle, served.cycleNs()));
            if (second == 29) {
                EXPECT_TRUE(served.isRight());
            }
        }
        EXPECT_GE(cycle, 1.8 * first);
        EXPECT_LE(cycle, 3.6 * first);
        EXPECT_EQ(served.warnings.size(), 1u);
        served.panel->restart();
        EXPECT_EQ(served.cycleNs(), cycle);
    }
}

TEST(AutoCycle, DoesNotRunAwayFromErrorsThatNoCycleCures)
{
    ServedPanel served(ssd196x({160, 100}));
    const double first = served.cycleNs();
    served.board.inject({.dropRate = 1e-4});
    for (int frame = 0; frame < 100; ++frame) {
        served.picture.noise({0, 0, 160, 100}, served.random);
        served.show();
        served.idle(2s);
    }
    EXPECT_GT(served.panel->statistics().errors, 50u);
    EXPECT_LE(served.cycleNs(), 3 * first);
}

/// In stores of 7.6 ns on a Pi 3, and of 25 ns on a Pi 5.
TEST(WriteCycle, FollowsTheSettings)
{
    const auto cycleOf = [](Settings settings, BusSettings bus, Host host = Host::Pi3) {
        bus.port = PortType::Sim;
        settings.bus = bus;
        ServedPanel served(onHost(host, withoutReads(settings)));
        EXPECT_TRUE(served.brokeNoRule());
        return served.cycleNs();
    };
    EXPECT_DOUBLE_EQ(cycleOf(ssd196x(), {}), 14 * 7.6);
    EXPECT_DOUBLE_EQ(cycleOf(ssd1289(), {}), 28 * 7.6);
    EXPECT_DOUBLE_EQ(cycleOf(ssd196x(), {.fallbackCycle = 500ns}), 66 * 7.6);
    EXPECT_DOUBLE_EQ(cycleOf(ssd196x(), {.writeCycle = 60ns}), 8 * 7.6);
    EXPECT_DOUBLE_EQ(cycleOf(ssd196x(), {.fastest = true}), 4 * 7.6);
    EXPECT_DOUBLE_EQ(cycleOf(ssd1289(), {.fastest = true}, Host::Pi5), 4 * 25);
    EXPECT_DOUBLE_EQ(cycleOf(ssd1289(), {.writeCycle = 100ns}, Host::Pi5), 6 * 25);
}

TEST(AutoCycle, FallsBackWithAWarningIfTheRamDoesNotReadBack)
{
    const Settings settings = ssd196x();
    const int rd = std::get<int>(resolve(settings).pins.control.at(Signal::Rd));
    ServedPanel served(settings, {.stuckHigh = sim::Lines{1} << rd});
    EXPECT_DOUBLE_EQ(served.cycleNs(), 14 * 7.6);
    EXPECT_EQ(served.warnings.size(), 1u);
    EXPECT_TRUE(served.isRight());
}

} // namespace
} // namespace ssd::test
