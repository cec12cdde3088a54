#include <cstdio>
#include <fstream>
#include <poll.h>

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "internal/settings.h"
#include "rig.h"
#include "sim/xpt2046.h"

namespace ssd::test
{
namespace
{

using testing::HasSubstr;
using testing::IsEmpty;

Settings withTouch(Settings settings = ssd196x())
{
    settings.touch.controller = TouchController::Xpt2046;
    return settings;
}

Settings withoutPenIrq(Settings settings)
{
    settings.pins = resolve(settings).pins;
    settings.pins.control.erase(Signal::TouchIrq);
    return settings;
}

Settings onSpidev(Settings settings)
{
    settings.touch.device = "/dev/spidev0.1";
    return settings;
}

/// Where the plate of the model has this place of the LCD.
TouchPoint onPlate(double x, double y)
{
    return {static_cast<int>(210 + 3640 * x + 70 * y), static_cast<int>(340 - 50 * x + 3540 * y)};
}

int apart(std::optional<TouchPoint> one, TouchPoint other)
{
    return one ? std::max(std::abs(one->x - other.x), std::abs(one->y - other.y)) : 9999;
}

enum class Pressure { Measured, Missing };

struct TouchRig : Rig {
    explicit TouchRig(const Settings &given, Pressure pressure = Pressure::Measured) : Rig(given)
    {
        if (pressure == Pressure::Missing) {
            chip.removePressureChannels();
            reopen();
        }
        touch().setHandler([this](auto point) { events.push_back(point); });
        chip.onConversion = [this](int control, int) {
            if ((control & 3) == 0)
                samples.push_back(board.now());
        };
    }

    ~TouchRig() { panel.reset(); }

    /// Calls poll() only when it asks for it, and returns how often that was.
    int run(Picoseconds time)
    {
        int calls = 0;
        for (const auto end = board.now() + time; board.now() < end; ++calls) {
            const auto interval = touch().poll();
            pollfd edge{touch().eventFd(), POLLIN};
            if (interval || ::poll(&edge, 1, 0) == 0)
                board.pass(interval ? Picoseconds(*interval) : end - board.now());
        }
        return calls;
    }

    void stroke(const sim::TouchPlate::Stroke &stroke)
    {
        events.clear();
        chip.press(stroke);
        run(stroke.duration + 100ms);
    }

    Touchscreen &touch() const { return *panel->feature<Touchscreen>(); }
    sim::Lines line(Signal signal) const { return sim::lineOf(board.wiring(), signal); }

    sim::Xpt2046 &chip = *board.touch();
    std::vector<std::optional<TouchPoint>> events;
    std::vector<Picoseconds> samples;
};

std::vector<std::pair<std::string, Settings>> touchWirings()
{
    const auto varied = [](Settings settings, auto change) {
        change(settings);
        return withTouch(settings);
    };
    const auto slow = [&](auto change) {
        Settings settings = ssd196x({128, 96});
        settings.bus.writeCycle = 4us;
        return varied(settings, change);
    };
    const Settings plain = slow([](Settings &) {});
    return {
        {"pi3", plain},
        {"pi5", slow([](Settings &s) { s.sim.host = Host::Pi5; })},
        {"gpiod", slow([](Settings &s) { s.sim.host = Host::Generic; })},
        {"6800", slow([](Settings &s) { s.bus.type = BusType::Motorola6800; })},
        {"latch", slow([](Settings &s) { s.bus.latch = LatchedByte::Low; })},
        {"2 MHz", slow([](Settings &s) { s.touch.speed = 2_MHz; })},
        {"long wires", slow([](Settings &s) { s.bus.writeCycle = 50us; })},
        {"te", varied(ssd196x(), [](Settings &s) { s.panel.tearFree = TearFree::Te; })},
        {"poll", varied(ssd196x(), [](Settings &s) { s.panel.tearFree = TearFree::Poll; })},
        {"ssd1289 te", varied(ssd1289(), [](Settings &s) { s.panel.tearFree = TearFree::Te; })},
        {"wide on gpiod", varied(ssd196x({800, 16}),
                                 [](Settings &s) {
                                     s.sim.host = Host::Generic;
                                     s.bus.width = 8;
                                 })},
        {"slow spi", varied(ssd1289(),
                            [](Settings &s) {
                                s.bus.type = BusType::Spi;
                                s.bus.speed = 2_MHz;
                            })},
        {"polled", withoutPenIrq(plain)},
        {"spidev", onSpidev(plain)},
        {"ssd1289", withTouch(ssd1289())},
        {"ssd1289 on spi", varied(ssd1289(), [](Settings &s) { s.bus.type = BusType::Spi; })},
        {"ssd1906",
         withTouch({.panel = {.chip = Chip::Ssd1906, .width = 160, .height = 120},
                    .bus = {.type = BusType::Sram, .port = PortType::Sim, .writeCycle = 2us}})},
    };
}

TEST(Touchscreen, IsSampledEvery15MsOfFullFramesAndSpoilsNoPixel)
{
    for (const auto &[name, settings] : touchWirings()) {
        SCOPED_TRACE(name);
        TouchRig rig(settings);
        Random random(1);
        Picture picture(rig.panel->size());
        rig.panel->show(picture.frame());
        rig.chip.press({.from = {0.3, 0.6}, .duration = 100s});
        rig.run(40ms);

        rig.samples = {rig.board.now()};
        while (rig.board.now() < rig.samples.front() + 60ms) {
            picture.noise({0, 0, picture.size().width, picture.size().height}, random);
            rig.panel->show(picture.frame());
            ASSERT_TRUE(rig.shows(picture));
            // A read turns the shared lines round.
            if (auto *check = rig.panel->feature<SelfCheck>()) {
                EXPECT_TRUE(check->holdsItsSetup());
            }
        }
        rig.samples.push_back(rig.board.now());

        Picoseconds longest{};
        for (std::size_t n = 1; n < rig.samples.size(); ++n)
            longest = std::max(longest, rig.samples[n] - rig.samples[n - 1]);
        EXPECT_LE(longest, 15ms);
        RecordProperty("longest gap in us, " + name, static_cast<int>(longest / 1us));
        ASSERT_EQ(rig.events.size(), 1U);
        EXPECT_LE(apart(rig.events[0], onPlate(0.3, 0.6)), 10);
        EXPECT_TRUE(rig.brokeNoRule());
        EXPECT_THAT(rig.warnings, testing::Not(testing::Contains(HasSubstr("tear"))));
    }
}

TEST(Touchscreen, WorksAfterAReadAndWhileThePanelSleeps)
{
    TouchRig rig(withTouch());
    rig.panel->feature<Readback>()->id();
    rig.stroke({.from = {0.5, 0.5}});
    EXPECT_EQ(rig.events.size(), 2U);
    rig.panel->sleep();
    rig.stroke({.from = {0.5, 0.5}});
    EXPECT_EQ(rig.events.size(), 2U);
    EXPECT_TRUE(rig.brokeNoRule());
}

void expectCleanTaps(TouchRig &rig)
{
    Random random(2);
    for (int tap = 0; tap < 100; ++tap) {
        const double x = below(101, random) / 100.0;
        const double y = below(101, random) / 100.0;
        rig.stroke({.from = {x, y}, .duration = 70ms + 1ms * below(200, random)});
        ASSERT_EQ(rig.events.size(), 2U) << tap;
        EXPECT_LE(apart(rig.events[0], onPlate(x, y)), 12) << tap;
        EXPECT_FALSE(rig.events[1]);
    }
}

TEST(Touchscreen, AStillFingerLandsOnceAtItsPlaceAndLiftsOnce)
{
    for (const Settings &settings : {withTouch(), withoutPenIrq(withTouch())}) {
        TouchRig rig(settings);
        expectCleanTaps(rig);
    }
}

TEST(Touchscreen, AnAds7843NeedsNoPressure)
{
    TouchRig rig(withTouch(), Pressure::Missing);
    expectCleanTaps(rig);
}

TEST(Touchscreen, FollowsASlideToItsEndWithoutTurningBack)
{
    TouchRig rig(withTouch());
    rig.stroke({.from = {0.1, 0.2}, .to = {0.9, 0.7}});
    ASSERT_GT(rig.events.size(), 10U);
    EXPECT_FALSE(rig.events.back());
    rig.events.pop_back();
    EXPECT_LE(apart(rig.events.front(), onPlate(0.1, 0.2)), 12);
    EXPECT_LE(apart(rig.events.back(), onPlate(0.9, 0.7)), 12);
    for (std::size_t n = 1; n < rig.events.size(); ++n)
        EXPECT_GT(rig.events[n].value_or(TouchPoint{}).x, rig.events[n - 1]->x - 12);
}

TEST(Touchscreen, ASlideKeepsBothEndsWhenABusyHostSamplesUnevenly)
{
    TouchRig rig(withTouch());
    Random random(3);
    for (int slide = 0; slide < 50; ++slide) {
        rig.events.clear();
        rig.chip.press({.from = {0.1, 0.2}, .to = {0.9, 0.7}, .duration = 280ms});
        while (rig.touch().poll())
            rig.board.pass(8ms + 1ms * below(13, random));
        ASSERT_GT(rig.events.size(), 5U);
        EXPECT_LE(apart(rig.events.front(), onPlate(0.1, 0.2)), 12);
        EXPECT_LE(apart(rig.events.end()[-2], onPlate(0.9, 0.7)), 12);
    }
}

TEST(Touchscreen, IgnoresATouchThatIsTooLightToLocate)
{
    TouchRig rig(withTouch());
    rig.stroke({.from = {0.5, 0.5}, .ohms = 8000});
    EXPECT_THAT(rig.events, IsEmpty());
}

TEST(Touchscreen, WithPenIrqAsksForNoCallWhileUntouched)
{
    TouchRig rig(withTouch());
    rig.stroke({});
    rig.samples.clear();
    EXPECT_EQ(rig.run(10s), 1);
    EXPECT_THAT(rig.samples, IsEmpty());

    pollfd edge{rig.touch().eventFd(), POLLIN};
    rig.chip.press({});
    EXPECT_EQ(::poll(&edge, 1, 0), 1);
}

TEST(Touchscreen, AFaultLiftsTheFingerSaysSoOnceAndLeavesThePicture)
{
    for (const Signal wire : {Signal::TouchDout, Signal::TouchCs}) {
        TouchRig rig(withTouch());
        rig.chip.press({.from = {0.5, 0.5}, .duration = 100s});
        rig.run(100ms);
        rig.board.inject({.stuckHigh = rig.line(wire)});
        rig.run(5s);
        ASSERT_EQ(rig.events.size(), 2U);
        EXPECT_FALSE(rig.events[1]);
        EXPECT_THAT(rig.warnings, testing::ElementsAre(HasSubstr("does not answer")));

        Picture picture(rig.panel->size());
        picture.fill({3, 4, 20, 10}, 0xf81f);
        rig.panel->show(picture.frame());
        EXPECT_TRUE(rig.shows(picture));

        rig.board.inject({});
        rig.run(1200ms);
        EXPECT_EQ(rig.touch().trouble(), "");
        EXPECT_EQ(rig.events.size(), 3U);
    }
}

TEST(Touchscreen, ClosingThePanelLiftsTheFinger)
{
    TouchRig rig(withTouch());
    rig.chip.press({.duration = 100s});
    rig.run(100ms);
    rig.panel.reset();
    ASSERT_EQ(rig.events.size(), 2U);
    EXPECT_FALSE(rig.events[1]);
}

std::vector<int> decodedBySigrok(const std::string &vcd, const std::string &annotation)
{
    const std::string command = fmt::format("sigrok-cli -I vcd:compress=5000 -i '{}' -A spi={} -P "
                                            "spi:clk=d0:mosi=d1:miso=touch_dout:cs=touch_cs",
                                            vcd, annotation);
    const std::unique_ptr<FILE, int (*)(FILE *)> lines(popen(command.c_str(), "r"), pclose);
    std::vector<int> bytes;
    for (unsigned byte = 0; std::fscanf(lines.get(), "%*s %x", &byte) == 1;)
        bytes.push_back(static_cast<int>(byte));
    return bytes;
}

TEST(Touchscreen, SigroksSpiDecoderAndTheKernelsArithmeticFindThePressInTheWaveform)
{
    TouchRig rig(withTouch());
    rig.chip.press({.from = {0.2, 0.8}, .ohms = 700});
    rig.board.pass(50ms);
    const std::string vcd = testing::TempDir() + fmt::format("ssdfb-touch-{}.vcd", getpid());
    {
        std::ofstream file(vcd);
        rig.board.recordTo(&file);
        rig.touch().poll();
        rig.board.recordTo(nullptr);
    }
    const std::vector<int> sent = decodedBySigrok(vcd, "mosi-data");
    const std::vector<int> received = decodedBySigrok(vcd, "miso-data");
    std::remove(vcd.c_str());
    ASSERT_EQ(sent.size(), 48U);
    ASSERT_EQ(received.size(), 48U);

    // ads7846.c: READ_X is D1h, READ_Y 91h, READ_Z1 B1h and READ_Z2 C1h; without bit 0, a command
    // powers down. ads7846_get_value() takes bits 14 to 3, and ads7846_report_state() the ohms.
    std::map<int, int> last;
    for (std::size_t at = 0; at < sent.size(); at += 3) {
        EXPECT_EQ(sent[at] & 1, at + 3 < sent.size());
        EXPECT_EQ(sent[at + 1] | sent[at + 2], 0);
        last[sent[at] | 1] = (received[at + 1] << 8 | received[at + 2]) >> 3 & 0xfff;
    }
    EXPECT_LE(apart(TouchPoint{last[0xd1], last[0x91]}, onPlate(0.2, 0.8)), 15);
    EXPECT_NEAR((last[0xc1] - last[0xb1]) * 400.0 / 16 * last[0xd1] / last[0xb1] / 256, 700, 30);
    EXPECT_EQ(last.size(), 4U);
}

TEST(TouchSettings, OnlyClockAndInputMayShareAndOnlyDataLines)
{
    const auto errorsWith = [](Signal signal, Line line) {
        Settings settings = withTouch(ssd1289());
        settings.pins = resolve(settings).pins;
        settings.pins.control[signal] = std::move(line);
        std::string errors;
        for (const Problem &problem : check(settings))
            errors += problem.severity == Severity::Error ? problem.message : "";
        return errors;
    };
    const PinSettings pins = resolve(withTouch(ssd1289())).pins;
    EXPECT_EQ(errorsWith(Signal::TouchClk, pins.data[9]), "");
    EXPECT_EQ(errorsWith(Signal::TouchDin, 50), "");
    for (const Signal signal : {Signal::TouchCs, Signal::TouchDout, Signal::TouchIrq})
        EXPECT_THAT(errorsWith(signal, pins.data[9]), HasSubstr("twice"));
    EXPECT_THAT(errorsWith(Signal::TouchClk, pins.control.at(Signal::Wr)), HasSubstr("twice"));
    EXPECT_THAT(errorsWith(Signal::TouchDin, pins.control.at(Signal::TouchClk)),
                HasSubstr("twice"));
}

} // namespace
} // namespace ssd::test
