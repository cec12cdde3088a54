#include "ssdfbd/source_scheduler.h"

#include <algorithm>

#include <gtest/gtest.h>

#include "daemon/ssdfbd/fakes.h"

namespace ssdfb::test
{
namespace
{

class SourceSchedulerTest : public testing::Test
{
protected:
    SourceSchedulerTest() { shadow.attach(panel); }

    void start(int eventFd = -1)
    {
        auto made = std::make_unique<FakeSource>();
        source = made.get();
        source->fd = eventFd;
        scheduler.setSource(std::move(made));
    }

    /// As with a bus thread that picks each frame up at once.
    void takeFrame() { scheduler.advance(scheduler.desired().frame, true); }

    void pass(Duration span)
    {
        const Time end = time.now + span;
        for (takeFrame(); scheduler.deadline() <= end; takeFrame()) {
            time.now = scheduler.deadline();
            takeFrame();
        }
        time.now = end;
    }

    void sendEvent(const SourceEvent &event)
    {
        source->event = event;
        scheduler.read();
    }

    void change()
    {
        ++source->pixels[5];
        scheduler.read();
    }

    bool panelHolds(const Pixels &pixels)
    {
        panel.send();
        return module.shows(pixels);
    }

    static constexpr int someFd = 9;
    const std::vector<std::byte> grey{fakeSize.area() * 4, std::byte{0x80}};

    VirtualTime time;
    FakeModule module;
    FakePanel panel{module};
    ShadowFramebuffer shadow;
    SourceScheduler scheduler{shadow, time.clock()};
    FakeSource *source = nullptr;
};

TEST_F(SourceSchedulerTest, PollsAMovingPictureEvery16Milliseconds)
{
    start();
    for (int frame = 0; frame < 100; ++frame) {
        ++source->pixels[0];
        pass(16ms);
        ASSERT_TRUE(panelHolds(source->pixels));
    }
    EXPECT_EQ(source->reads, 101);
}

TEST_F(SourceSchedulerTest, BacksOffAtRest)
{
    start();
    pass(10s);
    source->reads = 0;
    pass(10s);
    EXPECT_LE(source->reads, 130);
}

TEST_F(SourceSchedulerTest, SeesTheFirstChangeWithin100MillisecondsAfterAnyRest)
{
    start();
    for (Duration rest = 1ms; rest < 100s; rest += rest / 3) {
        pass(rest);
        ++source->pixels[0];
        pass(85ms);
        ASSERT_TRUE(panelHolds(source->pixels));
    }
}

TEST_F(SourceSchedulerTest, PollsNoFasterThanThePanelTakesFrames)
{
    start();
    time.now += 1s;
    scheduler.advance(0, true);
    EXPECT_EQ(source->reads, 1);
    EXPECT_EQ(scheduler.deadline(), never);

    takeFrame();
    EXPECT_EQ(source->reads, 2);
}

TEST_F(SourceSchedulerTest, AnEventSourceAtRestSetsNoTimer)
{
    start(someFd);
    takeFrame();
    EXPECT_EQ(scheduler.deadline(), never);
}

TEST_F(SourceSchedulerTest, TheSourceWaitsUntilItsNewestFrameIsTaken)
{
    start(someFd);
    const std::uint64_t first = scheduler.desired().frame;
    change();
    scheduler.read(); // an unchanged frame must not let it run ahead
    scheduler.advance(first, true);
    EXPECT_EQ(source->releases, 0);

    takeFrame();
    takeFrame();
    EXPECT_EQ(source->releases, 1);
    EXPECT_TRUE(panelHolds(source->pixels));
}

TEST_F(SourceSchedulerTest, AnUnchangedFrameIsTakenAtOnceAndLeavesTheDesiredState)
{
    start(someFd);
    takeFrame();
    const DesiredState before = scheduler.desired();
    scheduler.read();
    EXPECT_EQ(source->releases, 2);
    EXPECT_EQ(scheduler.desired(), before);
}

TEST_F(SourceSchedulerTest, TheSourceDoesNotWaitForAPanelThatIsAwayOrAsleep)
{
    start(someFd);
    scheduler.advance(0, false);
    EXPECT_EQ(source->releases, 1);

    scheduler.blank();
    change();
    scheduler.advance(0, true);
    EXPECT_EQ(source->releases, 2);
}

TEST_F(SourceSchedulerTest, MaxFrameRateSetsHowOftenAMovingPictureIsPolled)
{
    start();
    for (const int rate : {1, 10, 60, 120}) {
        scheduler.setMaxFrameRate(rate);
        source->reads = 0;
        for (int millisecond = 0; millisecond < 10'000; ++millisecond) {
            ++source->pixels[0];
            pass(1ms);
        }
        EXPECT_NEAR(source->reads, 10 * rate, 2);
    }
}

TEST_F(SourceSchedulerTest, MaxFrameRatePacesAClientEvenWhileThePanelSleeps)
{
    scheduler.setMaxFrameRate(25);
    start(someFd);
    for (const bool asleep : {false, true}) {
        asleep ? scheduler.blank() : scheduler.unblank();
        source->releases = 0;
        for (int millisecond = 0, drawn = 0; millisecond < 10'000; ++millisecond) {
            pass(1ms);
            if (std::exchange(drawn, source->releases) != source->releases)
                change();
        }
        EXPECT_NEAR(source->releases, 250, 2);
        change();
    }
}

TEST_F(SourceSchedulerTest, AFrameThatIsHeldBackIsOfferedInTimeWithoutAnotherEvent)
{
    scheduler.setMaxFrameRate(10);
    start(someFd);
    const std::uint64_t first = scheduler.desired().frame;
    change();
    change();
    EXPECT_EQ(scheduler.desired().frame, first);
    pass(100ms);
    EXPECT_EQ(scheduler.desired().frame, first + 2);
    EXPECT_EQ(scheduler.deadline(), never);
}

TEST_F(SourceSchedulerTest, ASourceThatKeepsTheRateIsNotHeldUpForJitter)
{
    scheduler.setMaxFrameRate(50);
    start(someFd);
    for (const Duration gap : {20ms, 26ms, 14ms, 20ms, 23ms, 17ms}) {
        pass(gap);
        const std::uint64_t before = scheduler.desired().frame;
        change();
        EXPECT_EQ(scheduler.desired().frame, before + 1);
    }
}

TEST_F(SourceSchedulerTest, AFrameThatIsNotCopiedOutlivesItsSourceAndAnOverlay)
{
    start(someFd);
    auto pixels = std::make_shared<Pixels>(filled(0xffff));
    const std::weak_ptr<Pixels> watched = pixels;
    sendEvent({.frame = frameOf(*pixels), .owner = pixels});
    EXPECT_EQ(watched.use_count(), 2);

    scheduler.show(grey, fakeSize);
    sendEvent({.frame = frameOf(*pixels), .owner = pixels});
    EXPECT_EQ(shadow.snapshot(fakeSize), grey);
    for (const std::uint16_t colour : Pixels{7, 8}) {
        pixels->back() = colour;
        sendEvent({.frame = frameOf(*pixels), .damage = ssd::Rect{3, 2, 1, 1}, .owner = pixels});
        EXPECT_TRUE(panelHolds(*pixels));
    }

    const Pixels last = *std::exchange(pixels, {});
    FakePanel reopened(module);
    shadow.attach(reopened);
    reopened.send();
    EXPECT_TRUE(module.shows(last));
    EXPECT_FALSE(watched.expired());
}

TEST_F(SourceSchedulerTest, BlanksWhenIdleAndWakesOnAChange)
{
    scheduler.setIdleBlank(60s);
    start(someFd);
    pass(59s);
    change();
    pass(59s);
    scheduler.read();
    EXPECT_FALSE(scheduler.desired().asleep);
    pass(1s);
    EXPECT_TRUE(scheduler.desired().asleep);
    EXPECT_EQ(scheduler.deadline(), never);

    change();
    EXPECT_FALSE(scheduler.desired().asleep);
}

TEST_F(SourceSchedulerTest, ANewIdleTimeCountsFromTheLastChange)
{
    scheduler.setIdleBlank(60s);
    start(someFd);
    pass(100s);
    scheduler.setIdleBlank(90s);
    EXPECT_TRUE(scheduler.desired().asleep);
    scheduler.setIdleBlank(120s);
    EXPECT_FALSE(scheduler.desired().asleep);
    pass(20s);
    EXPECT_TRUE(scheduler.desired().asleep);
    scheduler.setIdleBlank(std::nullopt);
    EXPECT_FALSE(scheduler.desired().asleep);
}

TEST_F(SourceSchedulerTest, OnlyUnblankEndsABlankByCommand)
{
    start();
    scheduler.blank();
    change();
    sendEvent({.blank = true});
    sendEvent({.blank = false});
    scheduler.show(grey, fakeSize);
    EXPECT_TRUE(scheduler.desired().asleep);
    scheduler.unblank();
    EXPECT_FALSE(scheduler.desired().asleep);
}

TEST_F(SourceSchedulerTest, ABlankBySourceOutlastsChangesAndItsEndRestartsTheIdleTime)
{
    scheduler.setIdleBlank(60s);
    start(someFd);
    sendEvent({.blank = true});
    change();
    EXPECT_TRUE(scheduler.desired().asleep);

    pass(100s);
    sendEvent({.blank = false});
    pass(59s);
    EXPECT_FALSE(scheduler.desired().asleep);
}

TEST_F(SourceSchedulerTest, UnblankOverridesSourceAndIdleness)
{
    scheduler.setIdleBlank(60s);
    start(someFd);
    sendEvent({.blank = true});
    pass(100s);
    scheduler.unblank();
    pass(59s);
    EXPECT_FALSE(scheduler.desired().asleep);
}

TEST_F(SourceSchedulerTest, ANewSourceIsNotBlankedByTheOld)
{
    start();
    sendEvent({.blank = true});
    start();
    EXPECT_FALSE(scheduler.desired().asleep);
}

TEST_F(SourceSchedulerTest, TheLastBrightnessWins)
{
    start();
    EXPECT_EQ(scheduler.desired().brightness, std::nullopt);
    sendEvent({.brightness = 30});
    EXPECT_EQ(scheduler.desired().brightness, 30);
    scheduler.setBrightness(70);
    change();
    EXPECT_EQ(scheduler.desired().brightness, 70);
}

TEST_F(SourceSchedulerTest, AShownPictureStaysUntilTheSourceChanges)
{
    start();
    scheduler.show(grey, fakeSize);
    pass(10s);
    panel.send();
    EXPECT_EQ(module.ram, grey);
    EXPECT_EQ(shadow.snapshot(fakeSize), grey);

    source->event.damage = ssd::Rect{1, 1, 1, 1};
    change();
    EXPECT_TRUE(panelHolds(source->pixels));
}

TEST_F(SourceSchedulerTest, APictureOfAnotherSizeIsKeptFromThePanel)
{
    start();
    source->size = {6, 2};
    change();
    EXPECT_TRUE(panelHolds(filled(1)));
    EXPECT_EQ(shadow.snapshot(fakeSize), std::vector<std::byte>(48));
}

TEST(FrameCopy, FollowsStrideAndDamage)
{
    Pixels padded = {1, 2, 99, 3, 4, 99, 5, 6, 99};
    ssd::Frame frame = frameOf(padded, {2, 3});
    frame.stride = 6;
    FrameCopy copy;
    EXPECT_EQ(copy.update(frame, ssd::Rect{0, 0, 1, 1}), (ssd::Rect{0, 0, 2, 3}));

    padded[2] = 98;
    EXPECT_TRUE(copy.update(frame).empty());
    padded[4] = 7;
    EXPECT_EQ(copy.update(frame, ssd::Rect{1, -5, 50, 50}), (ssd::Rect{1, 1, 1, 1}));
    EXPECT_TRUE(copy.update(frame, ssd::Rect{2, 0, 1, 1}).empty());

    const Pixels packed = {1, 2, 3, 7, 5, 6};
    EXPECT_TRUE(std::ranges::equal(copy.frame().bytes, frameOf(packed).bytes));
}

TEST(FrameCopy, WidensRgb565ByRepeatingTopBits)
{
    const Pixels padded = {0b11111'000000'00000, 99, 0b10000'100000'00001};
    ssd::Frame frame = frameOf(padded, {1, 2});
    frame.stride = 4;
    const std::vector<std::uint32_t> expected = {0xff0000, 0x848208};
    EXPECT_TRUE(std::ranges::equal(toXrgb(frame), std::as_bytes(std::span(expected))));
}

} // namespace
} // namespace ssdfb::test
