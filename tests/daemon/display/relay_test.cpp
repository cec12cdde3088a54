// The relay between a scripted kernel and a scripted ssdfbd, in virtual time.
#include <filesystem>
#include <sys/mman.h>

#include <gtest/gtest.h>

#include "display/relay.h"
#include "host.h"

namespace ssdfb::display::test
{
namespace
{

using namespace std::chrono_literals;

class DisplayRelay : public testing::Test
{
protected:
    struct Seen {
        ssd::Rect damage;
        Wire picture;
    };

    void SetUp() override
    {
        ASSERT_TRUE(mkdtemp(folder.data()));
        setenv("SSDFB_RUNTIME_DIR", folder.c_str(), 1);
        clients.emplace("kiosk");
        boot(/*flushIsFrame*/ false);
        daemon = displaySocket.connect(displaySocket.path(folder, "kiosk"));
        modeSet();
        idle(1s);
        frames.clear();
        powers.clear();
    }

    void TearDown() override { std::filesystem::remove_all(folder); }

    void boot(bool flushIsFrame)
    {
        relay.emplace(host.session(), *clients, flushIsFrame, [this] { return now; });
    }

    void step()
    {
        relay->advance(-1);
        clients->serve(pictureFile.get());
        ssd::UniqueFd file;
        while (const auto update = receiveUpdate(daemon, file)) {
            powers.push_back(update->power);
            if (update->damage.empty())
                continue;
            frames.push_back({update->damage, host.picture()});
            untaken = update->serial;
            takenAt = now + panelDelay;
        }
        if (now >= takenAt) {
            send(daemon.get(), &untaken, sizeof untaken, 0);
            clients->serve(pictureFile.get());
            takenAt = never;
        }
    }

    void idle(Duration time)
    {
        const Time end = now + time;
        for (step(); now < end; step())
            now = std::max(now, std::min({end, relay->deadline(), takenAt}));
    }

    /// Returns once it is answered, and counts the answers that took time.
    void request(const Wire &bytes)
    {
        now += 100us;
        const Time sent = now;
        send(host.sockets.kernel.get(), bytes.data(), bytes.size(), 0);
        for (step(); relay->keepsKernelWaiting(); step())
            now = std::max(now, std::min(relay->deadline(), takenAt));
        std::uint8_t reply[usbipHeaderSize];
        ASSERT_EQ(recv(host.sockets.kernel.get(), reply, sizeof reply, MSG_DONTWAIT), 48);
        waits += now > sent;
        longestWait = std::max(longestWait, now - sent);
    }

    void flush(ssd::Rect rect, int shade)
    {
        request(setBuffer(rect.x, rect.y, rect.width, rect.height));
        request(bulk(Wire(2 * rect.area(), std::uint8_t(shade))));
    }

    /// Each frame has `count` rectangles, `pitch` apart, on the first row.
    Duration animate(int frameCount, int count, int pitch, int width)
    {
        const Time start = now;
        for (int frame = 1; frame <= frameCount; ++frame)
            for (int index = 0; index < count; ++index)
                flush({index * pitch, 0, width, 1}, frame);
        const Duration taken = now - start;
        idle(2s);
        return taken;
    }

    /// As Linux 6.18 does it.
    void modeSet(std::uint32_t brightness = 100, Duration whileOff = {})
    {
        request(stateCheck(20, 0x40, brightness));
        request(gudSet(0x64, {0}));
        request(gudSet(0x63, {0}));
        idle(whileOff);
        request(gudSet(0x63, {1}));
        request(gudSet(0x62, {}));
        request(gudSet(0x64, {1}));
    }

    std::string folder = "/tmp/ssdfb-XXXXXX";
    const ssd::UniqueFd pictureFile{memfd_create("picture", 0)};
    Host host{20, 3};
    std::optional<ClientList> clients;
    std::optional<Relay> relay;
    Time now{1h};

    ssd::UniqueFd daemon;
    Duration panelDelay{};
    std::uint32_t untaken = 0;
    Time takenAt = never;

    std::vector<Seen> frames;
    std::vector<Power> powers;
    int waits = 0;
    Duration longestWait{};
};

TEST_F(DisplayRelay, ShowsTenRectanglesAsOneFrameAndWaitsOnceForThem)
{
    EXPECT_LT(animate(60, 10, 2, 1), 1s);
    EXPECT_EQ(waits, 58); // none before the first frame, nor the second, whose turn has come
    ASSERT_EQ(frames.size(), 60U);
    for (std::uint8_t shade = 1; const Seen &frame : frames) {
        Wire row;
        for (int index = 0; index < 10; ++index)
            row = std::move(row) + Wire{shade, shade, 0, 0};
        EXPECT_EQ(frame.picture, row + Wire(80));
        EXPECT_EQ(frame.damage, (ssd::Rect{0, 0, 19, 1}));
        ++shade;
    }
}

TEST_F(DisplayRelay, KeepsOverlappingRectanglesOfOneFrameTogether)
{
    animate(20, 10, 1, 5);
    EXPECT_EQ(frames.size(), 20U);
}

TEST_F(DisplayRelay, EndsAFrameWhereAMovingObjectIsRedrawn)
{
    for (int x = 0; x < 15; ++x)
        flush({x, 0, 5, 3}, x + 1);
    idle(1s);
    EXPECT_EQ(frames.size(), 15U);
}

TEST_F(DisplayRelay, AllowsSixtyFramesASecondThoughNothingChanges)
{
    for (const ssd::Rect rect : {ssd::Rect{0, 0, 20, 3}, {3, 1, 2, 2}}) {
        const Time start = now;
        for (int frame = 0; frame < 600; ++frame)
            flush(rect, 0);
        EXPECT_NEAR(double((now - start) / 1ms), 10'000, 50);
    }
}

TEST_F(DisplayRelay, GoesAtThePaceOfASlowPanel)
{
    panelDelay = 100ms;
    EXPECT_NEAR(double(animate(21, 10, 2, 1) / 1ms), 2000, 100);
    EXPECT_EQ(frames.size(), 21U);
}

TEST_F(DisplayRelay, LeavesThePictureAloneUntilItsFrameIsTaken)
{
    panelDelay = 500ms;
    flush({0, 0, 1, 1}, 1);
    idle(10ms);
    ASSERT_EQ(frames.size(), 1U);

    const Wire next = setBuffer(5, 0, 1, 1) + bulk({2, 2});
    send(host.sockets.kernel.get(), next.data(), next.size(), 0);
    for (int turn = 0; turn < 40; ++turn)
        idle(10ms);
    EXPECT_EQ(host.picture(), frames[0].picture);
    idle(200ms);
    EXPECT_NE(host.picture(), frames[0].picture);
}

TEST_F(DisplayRelay, AnswersWithinTheKernelsThreeSecondsThoughTheDaemonIsStuck)
{
    panelDelay = 1h;
    flush({0, 0, 1, 1}, 1);
    flush({0, 0, 20, 3}, 2);
    EXPECT_GT(longestWait, 1s);
    EXPECT_LT(longestWait, 2500ms); // a restart takes the rest
}

TEST_F(DisplayRelay, AwaitsPixelsThatAreAnnounced)
{
    flush({0, 0, 1, 1}, 1);
    request(setBuffer(5, 0, 1, 1));
    idle(20ms);
    request(bulk({1, 1}));
    idle(5ms);
    ASSERT_EQ(frames.size(), 1U);
    EXPECT_EQ(frames[0].damage, (ssd::Rect{0, 0, 6, 1}));
}

TEST_F(DisplayRelay, ShowsAClientThatNeverPausesOrRepeatsItself)
{
    for (int pixel = 0; pixel < 30; ++pixel) {
        flush({pixel % 20, pixel / 20, 1, 1}, 1);
        idle(2ms);
    }
    EXPECT_EQ(frames.size(), 1U);
}

TEST_F(DisplayRelay, PassesAFlushOnAtOnceIfItIsKnownToBeAFrame)
{
    flush({0, 0, 20, 3}, 1);
    EXPECT_EQ(frames.size(), 1U);
    boot(/*flushIsFrame*/ true);
    flush({0, 0, 1, 1}, 2);
    EXPECT_EQ(frames.size(), 2U);
}

TEST_F(DisplayRelay, KeepsTheScreenOnThroughAFadeHoweverSlowTheKernelIs)
{
    for (std::uint32_t brightness = 99; brightness >= 40; --brightness)
        modeSet(brightness, 1s);
    idle(10s);
    EXPECT_EQ(powers, std::vector(60, Power::On));
}

TEST_F(DisplayRelay, BlanksOnlyIfTheDisplayStaysOff)
{
    request(gudSet(0x64, {0}));
    idle(100ms);
    request(gudSet(0x64, {1}));
    idle(10s);
    EXPECT_TRUE(powers.empty());

    request(gudSet(0x64, {0}));
    idle(400ms);
    EXPECT_EQ(powers, std::vector{Power::Off});
    request(gudSet(0x64, {1}));
    EXPECT_EQ(powers.back(), Power::On);
}

TEST_F(DisplayRelay, BlanksThoughAStateWasCheckedAndAbandoned)
{
    request(stateCheck(20, 0x40, 100));
    request(gudSet(0x64, {0}));
    idle(3s);
    EXPECT_EQ(powers, std::vector{Power::Off});
}

} // namespace
} // namespace ssdfb::display::test
