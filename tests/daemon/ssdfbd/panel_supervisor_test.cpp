#include "ssdfbd/panel_supervisor.h"

#include <algorithm>

#include <gtest/gtest.h>

#include "daemon/ssdfbd/fakes.h"
#include "ssdfbd/rate_meter.h"

namespace ssdfb::test
{
namespace
{

constexpr int always = 1'000'000;

PanelSupervisor::Opener openerFor(FakeModule &module)
{
    return [&module](const ssd::Log &log) {
        log(ssd::Severity::Info, "using some port");
        return std::make_unique<FakePanel>(module);
    };
}

class PanelSupervisorTest : public testing::Test
{
protected:
    PanelSupervisorTest() { draw(1); }

    void draw(std::uint16_t colour)
    {
        shadow.draw(frameOf(filled(colour)));
        ++desired.frame;
    }

    void pass(Duration span)
    {
        const Time end = time.now + span;
        for (supervisor.step(desired); supervisor.deadline() <= end; supervisor.step(desired))
            time.now = std::max(time.now, supervisor.deadline());
        time.now = end;
    }

    /// The calls that the panel gets in that time.
    Words callsIn(Duration span)
    {
        module.calls.clear();
        pass(span);
        return module.calls;
    }

    VirtualTime time;
    FakeModule module;
    FakeModule other;
    ShadowFramebuffer shadow;
    DesiredState desired;
    Words logged;
    PanelSupervisor supervisor{
        openerFor(module), shadow,
        [this](ssd::Severity, const std::string &line) { logged.push_back(line); }, time.clock()};
};

TEST_F(PanelSupervisorTest, ShowsTheNewestFrameOnly)
{
    pass(0s);
    EXPECT_TRUE(module.shows(filled(1)));
    draw(2);
    draw(3);
    EXPECT_EQ(callsIn(0s), Words{"send"});
    EXPECT_TRUE(module.shows(filled(3)));
}

TEST_F(PanelSupervisorTest, GivesUpOnACheckThatFailsStraightAfterEachStart)
{
    module.checkAlwaysFails = true;
    EXPECT_EQ(std::ranges::count(callsIn(10s), "restart"), 2);
    EXPECT_EQ(callsIn(1h), Words{});
    EXPECT_TRUE(module.shows(filled(1)));
    EXPECT_EQ(supervisor.health().state, PanelState::Working);
    const auto givesUp = [](const std::string &line) {
        return line.find("no longer checked") != line.npos;
    };
    EXPECT_EQ(std::ranges::count_if(logged, givesUp), 1);
}

TEST_F(PanelSupervisorTest, AWriteOnlyPanelAtRestNeedsNoWakeUp)
{
    module.hasSelfCheck = false;
    pass(0s);
    EXPECT_EQ(supervisor.deadline(), never);
    EXPECT_FALSE(supervisor.step(desired));
}

TEST_F(PanelSupervisorTest, ChecksTheChipOnceASecond)
{
    pass(0s);
    EXPECT_EQ(callsIn(10s), Words(10, "check"));
}

TEST_F(PanelSupervisorTest, RestartsAChipThatHasBeenReset)
{
    pass(10s);
    module.setUp = false;
    pass(1100ms);
    EXPECT_TRUE(module.shows(filled(1)));
    EXPECT_EQ(supervisor.health().recoveries, 1U);
    EXPECT_EQ(supervisor.health().trouble, "");
    EXPECT_EQ(std::ranges::count(module.calls, "open"), 1);
}

TEST_F(PanelSupervisorTest, RefreshesAsOftenAsItIsTold)
{
    module.hasSelfCheck = false;
    supervisor.setRefresh(3s);
    pass(0s);
    EXPECT_EQ(callsIn(10s), Words(3, "refresh"));
    EXPECT_EQ(supervisor.health().recoveries, 0U);
}

TEST_F(PanelSupervisorTest, LeavesASleepingChipAloneAndChecksItAsItWakes)
{
    pass(0s);
    desired.asleep = true;
    draw(2);
    EXPECT_EQ(callsIn(60s), Words{"sleep"});
    desired.asleep = false;
    EXPECT_EQ(callsIn(0s), (Words{"wake", "send", "check"}));
    EXPECT_TRUE(module.shows(filled(2)));
}

TEST_F(PanelSupervisorTest, EveryCallMayFailOnce)
{
    supervisor.setRefresh(1s);
    for (const char *call : {"send", "sleep", "wake", "brightness", "check", "refresh"}) {
        SCOPED_TRACE(call);
        pass(10s);
        const std::uint64_t recoveries = supervisor.health().recoveries;
        module.failures[call] = 1;

        const auto colour = static_cast<std::uint16_t>(10 + recoveries);
        draw(colour);
        desired.brightness = colour;
        desired.asleep = true;
        pass(1s);
        EXPECT_TRUE(module.asleep);
        desired.asleep = false;
        pass(1s);
        EXPECT_TRUE(module.shows(filled(colour)));
        EXPECT_EQ(module.brightness, colour);
        EXPECT_EQ(supervisor.health().recoveries, recoveries + 1);
    }
}

TEST_F(PanelSupervisorTest, StaysDarkUntilThereIsAPicture)
{
    desired = {};
    EXPECT_EQ(callsIn(0s), (Words{"open", "check"}));
}

TEST_F(PanelSupervisorTest, KeepsThePanelOpenWhileItsChipIsToBlame)
{
    pass(10s);
    module.setUp = false;
    module.failures["restart"] = 5;
    EXPECT_EQ(std::ranges::count(callsIn(10s), "close"), 0);
    EXPECT_TRUE(module.shows(filled(1)));
}

TEST_F(PanelSupervisorTest, ReopensAHostDeviceThatKeepsFailingAndRestoresEverything)
{
    module.hostIsToBlame = true;
    desired.brightness = 40;
    pass(10s);
    module.failures = {{"sleep", 1}, {"restart", 1}};
    desired.asleep = true;
    EXPECT_EQ(callsIn(1s), (Words{"sleep", "restart", "close", "open", "brightness", "sleep"}));

    desired.asleep = false;
    pass(0s);
    EXPECT_TRUE(module.shows(filled(1)));
    EXPECT_EQ(supervisor.health().backlight, 40);
}

TEST_F(PanelSupervisorTest, WaitsForALateDeviceWithoutFloodingTheLog)
{
    module.failures["open"] = always;
    EXPECT_LE(callsIn(1h).size(), 3610U);
    EXPECT_LE(logged.size(), 20U);
    EXPECT_EQ(supervisor.health().state, PanelState::Waiting);
    EXPECT_EQ(supervisor.health().trouble, "open has failed");

    draw(2);
    module.failures.clear();
    pass(1s);
    EXPECT_TRUE(module.shows(filled(2)));
    EXPECT_EQ(supervisor.health().state, PanelState::Working);
    EXPECT_EQ(supervisor.health().recoveries, 0U);
}

TEST_F(PanelSupervisorTest, NewFramesDoNotCutTheBackOffShort)
{
    pass(10s);
    module.failures["send"] = always;
    module.calls.clear();
    for (std::uint16_t frame = 0; frame < 6000; ++frame) {
        draw(frame);
        pass(10ms);
    }
    EXPECT_LE(std::ranges::count(module.calls, "send"), 70);
    EXPECT_EQ(supervisor.health().state, PanelState::Recovering);
}

TEST_F(PanelSupervisorTest, BacksOffFromAFaultThatReturnsAfterEachRecovery)
{
    pass(10s);
    for (std::uint16_t frame = 0; frame < 6000; ++frame) {
        module.failures["send"] = supervisor.health().state == PanelState::Working;
        draw(frame);
        pass(10ms);
    }
    EXPECT_GE(supervisor.health().recoveries, 50U);
    EXPECT_LE(supervisor.health().recoveries, 70U);
    EXPECT_LE(logged.size(), 3U);
}

TEST_F(PanelSupervisorTest, APanelWithoutBacklightIgnoresBrightness)
{
    module.hasBacklight = false;
    desired.brightness = 10;
    pass(0s);
    EXPECT_EQ(module.brightness, 100);
    EXPECT_EQ(supervisor.health().backlight, std::nullopt);
}

TEST_F(PanelSupervisorTest, ReleasesTheOldPanelBeforeItOpensTheNew)
{
    pass(0s);
    supervisor.replace([this](const ssd::Log &log) {
        EXPECT_EQ(module.calls.back(), "close");
        return openerFor(other)(log);
    });
    EXPECT_EQ(callsIn(10s), Words{});
    EXPECT_TRUE(other.shows(filled(1)));
}

TEST_F(PanelSupervisorTest, GoesBackToTheOldPanelIfTheNewCannotBeOpened)
{
    pass(0s);
    other.failures["open"] = 1;
    EXPECT_THROW(supervisor.replace(openerFor(other)), ssd::Error);
    draw(2);
    pass(0s);
    EXPECT_TRUE(module.shows(filled(2)));
    EXPECT_EQ(other.calls, Words{"open"});
}

TEST_F(PanelSupervisorTest, FinishesWithTheLastFrameEvenIfItsFirstTryFails)
{
    pass(0s);
    draw(2);
    module.failures["send"] = 1;
    supervisor.finish(desired);
    EXPECT_TRUE(module.shows(filled(2)));
    EXPECT_EQ(module.calls.back(), "close");
}

TEST_F(PanelSupervisorTest, TotalsSpanEveryOpening)
{
    for (std::uint16_t colour = 1; colour <= 5; ++colour) {
        draw(colour);
        if (colour == 4)
            supervisor.replace(openerFor(other));
        pass(1s);
    }
    supervisor.finish(desired);
    const Totals totals = supervisor.health().totals;
    EXPECT_EQ(totals.updates, 5U);
    EXPECT_EQ(totals.cycles, 2 * FakeModule::fullFrameCost + 3 * FakeModule::updateCost);
    EXPECT_EQ(totals.fullFrameCycles, 5 * FakeModule::fullFrameCost);
}

TEST(RepeatFilter, LimitsLinesThatAllDifferAndCountsWhatItLeftOut)
{
    VirtualTime time;
    Words logged;
    RepeatFilter log([&](ssd::Severity, const std::string &line) { logged.push_back(line); },
                     time.clock());
    for (int line = 0; line < 500; ++line)
        log(ssd::Severity::Error, std::to_string(line));
    ASSERT_EQ(logged.size(), 20U);

    logged.clear();
    time.now += 10min;
    log(ssd::Severity::Error, "0");
    EXPECT_EQ(logged, (Words{"480 repeated messages were left out", "0"}));
}

/// Updates that wait a quarter of their period and take half of it.
Time recordUpdates(RateMeter &meter, int count, Duration period)
{
    Time now = VirtualTime().now;
    for (int update = 0; update < count; ++update) {
        now += period;
        meter.record({now - period * 3 / 4, now - period / 2, now});
    }
    return now;
}

TEST(RateMeter, MeasuresSlowAndFastUpdates)
{
    for (const int rate : {5, 50, 1000}) {
        RateMeter meter;
        const Duration period = Duration(1s) / rate;
        const Rates rates = meter.read(recordUpdates(meter, 3000, period));
        EXPECT_NEAR(rates.framesPerSecond, rate, 1e-6);
        EXPECT_NEAR(rates.busLoad, 0.5, 1e-6);
        EXPECT_EQ(rates.delay, period * 3 / 4);
    }
}

TEST(RateMeter, FallsToZeroAtRest)
{
    RateMeter meter;
    const Rates rates = meter.read(recordUpdates(meter, 10, 20ms) + 2s);
    EXPECT_EQ(rates.framesPerSecond, 0);
    EXPECT_EQ(rates.busLoad, 0);
    EXPECT_EQ(rates.delay, 15ms);
}

} // namespace
} // namespace ssdfb::test
