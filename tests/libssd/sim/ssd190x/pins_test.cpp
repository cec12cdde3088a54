#include <functional>
#include <numeric>
#include <sstream>

#include "rig.h"
#include "sim/board.h"
#include "sim/replay.h"

namespace ssd::sim::ssd190x
{
namespace
{

enum Wire : Lines {
    DataWires = 0xffff,
    CsWire = lineBit(16),
    MrWire = lineBit(17),
    RdWire = lineBit(18),
    We0Wire = lineBit(19),
    We1Wire = lineBit(20),
    WeWires = We0Wire | We1Wire,
    WaitWire = lineBit(21),
    LowWire = lineBit(22),
    HighWire = lineBit(23),
};

constexpr int firstAddressLine = 24;
constexpr Picoseconds clki = 25ns;

enum class Build { Direct, Latched, WithWait };

Wiring wiringOf(Build build)
{
    Wiring wiring;
    wiring.data.resize(16);
    std::iota(wiring.data.begin(), wiring.data.end(), 0);
    wiring.address.resize(build == Build::Latched ? 1 : 17);
    std::iota(wiring.address.begin(), wiring.address.end(), firstAddressLine);
    wiring.control = {
        {Signal::Cs, 16}, {Signal::Mr, 17}, {Signal::Rd, 18}, {Signal::We0, 19}, {Signal::We1, 20}};
    if (build == Build::WithWait)
        wiring.control[Signal::Wait] = 21;
    if (build == Build::Latched)
        wiring.control.insert({{Signal::LatchLow, 22}, {Signal::LatchHigh, 23}});
    return wiring;
}

/// A host that moves single wires of a running, selected chip. It starts at RAM address 0.
struct PinHost : Rig {
    explicit PinHost(const Wiring &wiring) : Rig(moduleOf(), std::endian::little, &wiring)
    {
        start();
        move(CsWire, 0, 100ns);
    }

    explicit PinHost(Build build = Build::Direct) : PinHost(wiringOf(build)) {}

    /// Sets `wires` to `levels`, then waits.
    void move(Lines wires, Lines levels, Picoseconds wait = {})
    {
        pins.levels = (pins.levels & ~wires) | (levels & wires);
        front.decoder->change(pins);
        context.now += wait;
    }

    void lower(Lines wires, Picoseconds wait = {}) { move(wires, 0, wait); }
    void raise(Lines wires, Picoseconds wait = {}) { move(wires, wires, wait); }
    void aim(Lines address) { move(~Lines{} << firstAddressLine, address / 2 << firstAddressLine); }

    void driveData(bool driven)
    {
        pins.driven = driven ? ~Lines{} : ~Lines{DataWires};
        move(0, 0);
    }

    void write(Lines word, Lines strobes = WeWires, Picoseconds length = 13 * clki)
    {
        move(DataWires, word);
        lower(strobes, length);
        raise(strobes, clki);
    }

    Lines read(Picoseconds access = 13 * clki)
    {
        driveData(false);
        lower(RdWire, access);
        const Lines word = sense(DataWires);
        context.now += clki;
        raise(RdWire, clki);
        driveData(true);
        return word;
    }

    Lines sense(Lines wires) { return front.decoder->answer(wires).levels & wires; }
    int stored(int address) { return cpu.read16(Space::Ram, address); }

    LineState pins{CsWire | MrWire | RdWire | WeWires, ~Lines{}};
};

TEST(Ssd190xPins, CarryWordsAndEitherByte)
{
    PinHost host;
    host.aim(0x3fffe);
    host.write(0x1234);
    EXPECT_EQ(host.stored(0x3fffe), 0x1234);
    host.write(0xabcd, We0Wire);
    EXPECT_EQ(host.read(), 0x12cdU);
    host.write(0xef01, We1Wire);
    EXPECT_EQ(host.read(), 0xefcdU);

    host.lower(MrWire);
    host.aim(0);
    EXPECT_EQ(host.read(), 0x4000U);
    EXPECT_EQ(host.broken(), Names{});
}

TEST(Ssd190xPins, AreIgnoredWhileTheChipIsNotSelected)
{
    PinHost host;
    host.raise(CsWire);
    host.write(0x1234);
    EXPECT_EQ(host.stored(0), 0);
}

TEST(Ssd190xPins, TakeTheAddressFromTwoLatchesAndA17)
{
    PinHost host(Build::Latched);
    host.raise(lineBit(firstAddressLine));
    host.move(DataWires | LowWire | HighWire, 0x1234 | LowWire | HighWire, 10ns);
    host.lower(LowWire | HighWire, 10ns);
    host.write(0xaaaa);
    host.move(DataWires | LowWire, 0xff35 | LowWire, 10ns);
    host.lower(LowWire, 10ns);
    host.write(0xbbbb);
    EXPECT_EQ(host.stored(0x22468), 0xaaaa);
    EXPECT_EQ(host.stored(0x2246a), 0xbbbb);
    EXPECT_EQ(host.broken(), Names{});
}

TEST(Ssd190xPins, HoldWaitLowUntilTheCycleIsDone)
{
    PinHost host(Build::WithWait);
    host.lower(WeWires, 14ns);
    EXPECT_TRUE(host.sense(WaitWire)); // t9 is up to 15 ns
    host.context.now += 1ns;
    EXPECT_FALSE(host.sense(WaitWire));
    host.context.now += 12 * clki - 16ns;
    EXPECT_FALSE(host.sense(WaitWire));
    host.context.now += 1ns;
    EXPECT_TRUE(host.sense(WaitWire));
    host.raise(WeWires);
    EXPECT_EQ(host.broken(), Names{});
}

TEST(Ssd190xPins, LeaveWaitToItsPullUpInReset) // Table 5-1
{
    PinHost host(Build::WithWait);
    host.context.inReset = true;
    host.lower(WeWires, 15ns);
    EXPECT_TRUE(host.sense(WaitWire));
    host.raise(WeWires);
    EXPECT_EQ(host.broken(), Names{"write-in-reset"});
}

TEST(Ssd190xPins, GiveWrongDataToAnEarlySample)
{
    PinHost host;
    host.write(0x1234);
    EXPECT_NE(host.read(12 * clki), 0x1234U);
}

TEST(Ssd190xPins, LoseTheWriteThatAFaultDrops)
{
    PinHost host;
    host.context.faults.dropStrobe = 2;
    host.write(1);
    host.write(2);
    EXPECT_EQ(host.stored(0), 1);
}

/// A waveform that keeps a rule with an interval of `limit`, and breaks it with 1 ns less.
struct Limit {
    std::string rule;
    Picoseconds limit;
    std::function<void(PinHost &, Picoseconds)> wave;
    Build build = Build::Direct;
};

/// A write during which `wires` change to high.
auto raising(Lines wires)
{
    return [=](PinHost &host, Picoseconds after) {
        host.lower(WeWires, after);
        host.raise(wires, 13 * clki);
        host.raise(WeWires);
    };
}

/// As raising(), but the interval counts back from `latest` after the strobe's start.
auto raisingBefore(Lines wires, Picoseconds latest)
{
    return [=](PinHost &host, Picoseconds early) { raising(wires)(host, latest - early); };
}

auto writingWithMclk(int select)
{
    return [=](PinHost &host, Picoseconds length) {
        host.set({{0x04, select}});
        host.write(1, WeWires, length);
    };
}

std::vector<Limit> allLimits()
{
    const auto reading = [](PinHost &host, Picoseconds access) { host.read(access); };
    return {
        {"strobe-length", 13 * clki, writingWithMclk(0x00)},
        {"strobe-length", 18 * clki, writingWithMclk(0x10)},
        {"strobe-length", 23 * clki, writingWithMclk(0x20)},
        {"strobe-length", 28 * clki, writingWithMclk(0x30)},
        {"strobe-length", 12 * clki, writingWithMclk(0x00), Build::WithWait},
        {"read-too-early", 13 * clki, reading},
        {"read-too-early", 12 * clki + 2ns, reading, Build::WithWait},
        {"data-setup", clki, raisingBefore(1, 3 * clki)},
        {"data-hold", 13 * clki, raising(1)},
        {"address-hold", 1ns, raisingBefore(lineBit(firstAddressLine), 1ns)},
        {"strobe-high", clki,
         [](PinHost &host, Picoseconds gap) {
             host.lower(WeWires, 13 * clki);
             host.raise(WeWires, gap);
             host.write(1);
         }},
        {"strobe-high", clki,
         [](PinHost &host, Picoseconds gap) {
             host.lower(WeWires, 13 * clki);
             host.raise(We0Wire, clki);
             host.raise(We1Wire, gap);
             host.write(1);
         }},
        {"select-hold", 1ns,
         [](PinHost &host, Picoseconds hold) {
             host.lower(WeWires, 13 * clki);
             host.raise(WeWires, hold);
             host.raise(CsWire);
         }},
        {"lane-skew", 1ns,
         [](PinHost &host, Picoseconds early) {
             host.lower(We0Wire, 1ns - early);
             host.write(0);
         }},
        {"bus-contention", 11ns,
         [](PinHost &host, Picoseconds turn) {
             host.driveData(false);
             host.lower(RdWire, 13 * clki);
             host.raise(RdWire, turn);
             host.driveData(true);
         }},
        {"bus-contention", 1ns,
         [](PinHost &host, Picoseconds early) {
             host.lower(RdWire, 4ns - early);
             host.driveData(false);
         }},
        {"reset-recovery", 3 * clki,
         [](PinHost &host, Picoseconds wait) {
             for (bool low : {true, false}) {
                 host.context.inReset = low;
                 host.front.model->reset();
             }
             host.lower(MrWire, wait);
             host.read();
         }},
        {"latch-pulse", 5ns,
         [](PinHost &host, Picoseconds pulse) {
             host.raise(LowWire, pulse);
             host.lower(LowWire);
         },
         Build::Latched},
        {"latch-setup", 4ns,
         [](PinHost &host, Picoseconds setup) {
             host.raise(HighWire, 10ns);
             host.move(DataWires, 0x100, setup);
             host.lower(HighWire);
         },
         Build::Latched},
        {"latch-hold", 2ns,
         [](PinHost &host, Picoseconds hold) {
             host.raise(LowWire, 10ns);
             host.lower(LowWire, hold);
             host.move(DataWires, 1);
         },
         Build::Latched},
        {"address-setup", 15ns,
         [](PinHost &host, Picoseconds delay) {
             host.raise(LowWire | 1, 5ns);
             host.lower(LowWire, delay - 5ns);
             host.write(0);
         },
         Build::Latched},
    };
}

TEST(Ssd190xPins, KeepEachLimitToTheNanosecond)
{
    for (const Limit &limit : allLimits()) {
        SCOPED_TRACE(limit.rule + " at " + std::to_string(limit.limit.count()) + " ps");
        PinHost careful(limit.build);
        limit.wave(careful, limit.limit);
        EXPECT_EQ(careful.broken(), Names{});
        PinHost hasty(limit.build);
        limit.wave(hasty, limit.limit - 1ns);
        EXPECT_EQ(hasty.broken(), Names{limit.rule});
    }
}

TEST(Ssd190xPins, ReportCyclesThatMakeNoSense)
{
    PinHost both;
    both.write(0, WeWires | RdWire);
    EXPECT_EQ(both.broken(), Names{"read-and-write"});

    PinHost floating;
    floating.driveData(false);
    floating.write(0);
    EXPECT_EQ(floating.broken(), Names{"floating-input"});

    PinHost held;
    held.context.inReset = true;
    held.read();
    EXPECT_EQ(held.broken(), Names{"read-in-reset"});

    PinHost open(Build::Latched);
    open.raise(LowWire);
    open.read();
    EXPECT_EQ(open.broken(), Names{"address-hold"});
}

TEST(Ssd190xBoard, ShowsWhatItsOwnTraceShows)
{
    Wiring wiring = wiringOf(Build::Direct);
    constexpr int resetLine = 63;
    wiring.control[Signal::Reset] = resetLine;
    Board board(moduleOf(), wiring);
    std::stringstream trace;
    board.traceTo(&trace);

    constexpr Lines idle = lineBit(resetLine) | RdWire | WeWires;
    constexpr Lines outputs =
        idle | DataWires | CsWire | MrWire | Lines{0x1ffff} << firstAddressLine;
    const auto hold = [&](Lines levels, int clocks) {
        board.drive(levels, outputs);
        board.pass(clocks * clki);
    };
    const auto write = [&](Lines space, Lines address, Lines word, Lines strobes) {
        const Lines levels = idle | space | address / 2 << firstAddressLine | word;
        hold(levels & ~strobes, 13);
        hold(levels, 1);
    };
    hold(idle & ~lineBit(resetLine), 1);
    hold(idle, 3);
    const Writes setUp{{0x134, 0}, {0x05, 0x32}, {0x10, 0x61}, {0x12, 9},  {0x14, 7},
                       {0x18, 39}, {0x1c, 31},   {0x70, 4},    {0x78, 32}, {0xa0, 0}};
    for (const auto &[address, value] : setUp)
        write(0, address, value << 8 | value, address % 2 ? We1Wire : We0Wire);
    write(MrWire, 128 + 2 * 3, 0xf800, WeWires);
    board.endFrame();
    board.traceTo(nullptr);

    EXPECT_EQ(board.glass().at(3, 1), red);
    EXPECT_NE(board.glass().at(4, 1), black) << "RAM is not cleared at power-on";
    EXPECT_TRUE(board.violations().empty());
    const Replay replayed = replay(moduleOf(), trace, "trace");
    EXPECT_EQ(replayed.glass, board.glass());
    EXPECT_TRUE(replayed.violations.empty());
}

TEST(Ssd190xPins, MustAllBeThere)
{
    for (Signal missing : {Signal::Mr, Signal::We1, Signal::LatchHigh}) {
        Wiring wiring = wiringOf(Build::Latched);
        wiring.control.erase(missing);
        EXPECT_THROW(PinHost{wiring}, Error);
    }
}

} // namespace
} // namespace ssd::sim::ssd190x
