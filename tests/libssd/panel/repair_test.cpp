// Lost and doubled writes: how much they spoil, and how soon that is mended.
#include <set>

#include <fmt/core.h>

#include "rounds.h"
#include "served_panel.h"

namespace ssd::test
{
namespace
{

template <typename Value>
Value anyOf(std::initializer_list<Value> values, Random &random)
{
    return values.begin()[below(static_cast<int>(values.size()), random)];
}

/// The SSD1289's screen is large, so it gets only every fifth turn, and the test stays quick.
Settings anyModule(int number, Random &random)
{
    using enum BusType;
    Settings settings = ssd196x({8 + below(90, random), 8 + below(50, random)},
                                anyOf({Chip::Ssd1961, Chip::Ssd1962, Chip::Ssd1963}, random));
    BusSettings &bus = settings.bus;
    if (number % 5 == 0) {
        settings = ssd1289();
        bus.type = std::array{Intel8080, Motorola6800, Intel8080, Spi,
                              Intel8080, Motorola6800, Intel8080, Spi3Wire}[number / 5 % 8];
        if (bus.type != Spi && bus.type != Spi3Wire)
            bus.width = anyOf({8, 9, 16, 16, 18}, random);
    } else if (number % 10 == 1) {
        settings = ssd1906();
    } else {
        bus.type = anyOf({Intel8080, Intel8080, Motorola6800, Motorola6800, SpiParallel}, random);
        bus.width = bus.type == SpiParallel ? 16 : anyOf({8, 9, 12, 16, 16, 18}, random);
        if (bus.type != SpiParallel && bus.width == 8 && below(2, random))
            bus.latch = LatchedByte::Low;
    }
    settings.sim.host =
        anyOf({Host::Pi1, Host::PiZero, Host::Pi2, Host::Pi3, Host::Pi4, Host::Pi5}, random);
    if (number % 5 > 1 && below(8, random) == 0)
        settings.sim.host = Host::Generic;
    settings.panel.rotate = bus.type == Sram ? 0 : 90 * below(4, random);
    return below(2, random) ? settings : withoutReads(settings);
}

/// Changes the picture and the modes until one write has been lost or doubled.
void workUntilFault(ServedPanel &served)
{
    Random &random = served.random;
    const int write = 1 + below(anyOf({12, 60, 600, 6000}, random), random);
    served.board.inject(below(2, random) ? sim::Faults{.dropStrobe = write}
                                         : sim::Faults{.doubleStrobe = write});
    while (served.faultPending()) {
        if (below(6, random) == 0) {
            served.panel->feature<Inversion>()->setInverted(true);
            served.panel->feature<Inversion>()->setInverted(false);
        } else if (below(20, random) == 0) {
            served.panel->sleep();
            served.panel->wake();
        }
        served.picture.changeSomehow(random);
        served.picture.noise({4, 4, 2, 1}, random);
        served.show();
        served.idle(1ms * below(40, random));
    }
}

/// Returns how many of the faults left the screen wrong for too long.
int wrongScreens(int number, int faults, bool repairs)
{
    Random random(number);
    ServedPanel served(anyModule(number, random));
    served.random = random;
    served.repairs = repairs;
    int wrong = 0;
    for (int fault = 0; fault < faults; ++fault) {
        workUntilFault(served);
        if (fault % 4 == 3) {
            for (const auto end = served.board.now() + 29s; served.board.now() < end;) {
                served.picture.noise({0, 0, 2, 2}, served.random);
                served.show();
                served.idle(200ms);
            }
        } else {
            served.idle(4800ms);
        }
        if (!served.isRight()) {
            ++wrong;
            served.panel->restart();
        }
    }
    EXPECT_LE(served.longestRepair, 2ms);
    EXPECT_LE(20 * served.repairTime, served.board.now());
    for (const sim::Violation &violation : served.board.violations())
        EXPECT_NE(violation.rule, "otp-write");
    return wrong;
}

TEST(Repair, MendsAnyOneLostOrDoubledWriteInTime)
{
    int faults = 0;
    for (int number = 0; faults < rounds(2000); ++number) {
        const int count = number % 5 == 0 ? 4 : 24;
        SCOPED_TRACE(number);
        EXPECT_EQ(wrongScreens(number, count, true), 0);
        faults += count;
    }
}

TEST(Repair, IsWhatMendsThem)
{
    int wrong = 0;
    for (int number = 0; number < 10; ++number)
        wrong += wrongScreens(number, 20, false);
    EXPECT_GE(wrong, 40);
}

/// Without RD# nothing can follow the last repaint, so there only the first is tried.
TEST(Repair, MendsItsOwnLostWrites)
{
    for (const bool reads : {true, false}) {
        const Settings settings = ssd196x({24, 16});
        ServedPanel served(reads ? settings : withoutReads(settings));
        for (int write = 1; write < 24 * 16; ++write) {
            served.picture.noise({3, 3, 2, 2}, served.random);
            served.show();
            served.board.inject(write % 2 ? sim::Faults{.dropStrobe = write}
                                          : sim::Faults{.doubleStrobe = write});
            while (served.faultPending())
                served.idle(100ms);
            served.idle(4900ms);
            ASSERT_TRUE(served.isRight()) << write;
        }
        EXPECT_EQ(served.restarts, 0);
    }
}

TEST(Repair, MeetsItsDeadlineOnTheLargestScreenAndTheSlowestReads)
{
    for (const Host host : {Host::Pi3, Host::Pi5}) {
        for (const int width : {8, 16}) {
            Settings settings = onHost(host, ssd196x({800, 480}));
            settings.bus.width = width;
            ServedPanel served(width == 8 && host == Host::Pi3 ? withoutReads(settings) : settings);
            served.idle(400ms);
            // In the rows that the repair has just passed.
            served.picture.noise({0, 0, 800, 2}, served.random);
            served.board.inject({.dropStrobe = 100});
            served.show();
            ASSERT_FALSE(served.isRight());
            served.idle(5s);
            EXPECT_TRUE(served.isRight()) << width;
            EXPECT_LE(served.longestRepair, 2ms);
        }
    }
}

TEST(Repair, MakesAStillPictureExactOnWiresThatKeepLosingWords)
{
    for (const Settings &settings : {ssd196x({800, 480}), ssd1289()}) {
        ServedPanel served(settings, {.dropRate = 1e-5,
                                      .readDropRate = 1.0 / 400,
                                      .seed = 3,
                                      .burstEndWords = 2,
                                      .readLatency = 10us,
                                      .readsAdvance = true,
                                      .readBackDiffers = true});
        while (served.isRight()) {
            served.picture.noise(wholeOf(served.picture.size()), served.random);
            served.show();
        }
        served.idle(60s);
        EXPECT_TRUE(served.isRight());
        EXPECT_GT(served.panel->statistics().errors, 0u);
        EXPECT_EQ(served.restarts, 0);
    }
}

TEST(Repair, CountsALostPixelAndKeepsTheCycle)
{
    for (const Settings &settings : {ssd196x(), ssd1289(), ssd1906()}) {
        ServedPanel served(settings);
        const double cycle = served.cycleNs();
        served.idle(5s);
        EXPECT_EQ(served.panel->statistics().errors, 0u);
        served.picture.noise({0, 8, served.picture.size().width, 1}, served.random);
        served.board.inject({.dropStrobe = 30});
        served.show();
        served.idle(5s);
        // Two, if the pass starts in the middle of that row.
        EXPECT_GE(served.panel->statistics().errors, 1u);
        EXPECT_LE(served.panel->statistics().errors, 2u);
        EXPECT_EQ(served.cycleNs(), cycle);
    }
}

TEST(Repair, NeverChangesARightScreenAndEndsOnAWriteOnlyBus)
{
    for (const Settings &settings : {ssd196x(), ssd1289(), ssd1906()}) {
        ServedPanel served(withoutReads(settings));
        served.picture.scroll(0, served.picture.size().height, 5);
        served.show();
        const Image right = served.board.glass();
        int commands = 0;
        served.board.listCommandsTo([&](const std::string &command) {
            if (++commands < 200) {
                EXPECT_TRUE(served.board.glass() == right) << command;
            }
        });
        served.idle(5s);
        served.board.listCommandsTo({});
        EXPECT_TRUE(served.brokeNoRule());
        EXPECT_EQ(served.due, Repair::Time::max());

        const auto writes = served.board.writes();
        served.show();
        served.idle(60s);
        EXPECT_EQ(served.board.writes(), writes);
    }
}

TEST(Repair, KeepsWhatUsersHaveSet)
{
    Settings settings = ssd1289();
    settings.panel.extraWrites = {{0x0e, {0x2c00}}};
    ServedPanel served(settings);
    served.panel->feature<Inversion>()->setInverted(true);
    served.panel->feature<WriteMask>()->setWriteMask(0xff0000);
    served.picture.noise({0, 0, 240, 20}, served.random);
    served.show();
    const Image before = served.board.glass();
    served.idle(20s);
    EXPECT_TRUE(served.board.glass() == before);
    EXPECT_EQ(served.panel->statistics().errors, 0u);
    EXPECT_TRUE(served.brokeNoRule());
}

/// R28h is selected last here, and 000Ah is a scroll, a column and a row.
TEST(Repair, AndTheTrialsNeverBurnTheSsd1289sFuses)
{
    for (const int width : {8, 16}) {
        Settings settings = ssd1289();
        settings.bus.width = width;
        settings.ssd1289.frameRate = 65_Hz;
        settings.panel.extraWrites = {{0x28, {0x0006}}};
        ServedPanel served(settings);
        for (int write = 1; write < 250; ++write) {
            served.panel->sleep();
            served.board.inject({.dropStrobe = write});
            served.picture.scroll(0, 320, write % 32 ? 10 : -310);
            served.picture.noise({10, 10, 1, 1}, served.random);
            served.panel->stage(served.picture.frame());
            served.panel->wake();
            served.board.inject({.dropStrobe = write});
            served.idle(310ms);
        }
        for (const sim::Violation &violation : served.board.violations())
            EXPECT_NE(violation.rule, "otp-write");
    }
}

TEST(BoundedHarm, ALostOrDoubledPixelSpoilsAFewRowsAndNotTheNextFrame)
{
    for (const Settings &settings : {ssd196x({200, 100}), ssd1289()}) {
        ServedPanel served(settings);
        const Size size = served.picture.size();
        for (int trial = 0; trial < 24; ++trial) {
            // The first burst has at least 48 pixels, and at most 11 words come before them.
            const int write = 12 + below(36, served.random);
            served.picture.noise({0, 0,
                                  trial % 3 ? 6 + below(size.width - 5, served.random) : size.width,
                                  size.height},
                                 served.random);
            served.board.inject(trial % 2 ? sim::Faults{.dropStrobe = write}
                                          : sim::Faults{.doubleStrobe = write});
            served.show();

            const Image screen = served.board.glass();
            std::set<int> wrongRows;
            for (int n = 0; n < size.area(); ++n)
                if ((screen.pixels[n] ^ served.picture.colour(n % size.width, n / size.width)) &
                    0xf8fcf8)
                    wrongRows.insert(n / size.width);
            EXPECT_GE(wrongRows.size(), 1u);
            EXPECT_LE(wrongRows.size(), 9u);

            served.picture.noise(wholeOf(size), served.random);
            served.show();
            ASSERT_TRUE(served.isRight());
        }
    }
}

TEST(BoundedHarm, NoBurstLosesItsEndEvenAsThePanelCloses)
{
    for (const Settings &settings : {ssd196x(), withoutReads(ssd196x()), ssd1289()}) {
        ServedPanel served(settings, {.burstEndWords = 2});
        served.picture.noise({5, 5, 9, 3}, served.random);
        served.show();
        served.panel.reset();
        EXPECT_TRUE(served.isRight());
    }
}

TEST(SelfCheck, OutlastsAnyOneLostWriteAndOddAnswers)
{
    for (const Settings &settings : {ssd196x(), ssd1289()}) {
        ServedPanel served(settings, {.readBackDiffers = true});
        for (int write = 1; write < 6; ++write) {
            served.board.inject({.dropStrobe = write, .readBackDiffers = true});
            EXPECT_TRUE(served.panel->feature<SelfCheck>()->holdsItsSetup());
        }
    }
}

TEST(SelfCheck, SeesAResetThatComesDuringARepair)
{
    for (const Settings &settings : {ssd196x({320, 240}), ssd1289(), ssd1906()}) {
        ServedPanel served(settings);
        const double cycle = served.cycleNs();
        served.board.inject({.resetAfter = 100ms});
        served.idle(5s);
        EXPECT_EQ(served.restarts, 1);
        EXPECT_TRUE(served.isRight());
        EXPECT_EQ(served.cycleNs(), cycle);
    }
}

} // namespace
} // namespace ssd::test
