#include <sstream>

#include "rig.h"

namespace ssd::sim::ssd190x
{
namespace
{

TEST(Ssd190xRegisters, TellWhichChipItIs)
{
    Rig small(moduleOf({64, 32}, Chip::Ssd1905));
    EXPECT_EQ(small.get(0x01), 0x14);
    EXPECT_EQ(small.get(0x03) >> 2, 0b000101);
    EXPECT_EQ(small.get(0x50), 0x01);

    Rig large;
    EXPECT_EQ(large.get(0x01), 0x40);
    EXPECT_EQ(large.get(0x02), 0b0000'1011);
    EXPECT_EQ(large.get(0x03) >> 2, 0b011110);
    EXPECT_EQ(large.get(0x50), 0x00);
    EXPECT_EQ(large.get(0xa0), 0x81);
}

TEST(Ssd190xRegisters, KeepOnlyTheBitsThatExist)
{
    Rig rig;
    for (const auto &[address, kept] : Writes{{0x04, 0x30},
                                              {0x17, 0x03},
                                              {0x24, 0x87},
                                              {0x76, 0x01},
                                              {0xa5, 0xff},
                                              {0xf6, 0x01},
                                              {0x105, 0x03},
                                              {0x111, 0xff},
                                              {0x0b, 0x00}}) {
        rig.set({{address, 0xff}});
        EXPECT_EQ(rig.get(address), kept) << address;
    }
}

TEST(Ssd190xRegisters, TheLutMovesOnlyWhenAnAddressIsWritten)
{
    Rig rig;
    rig.set({{0x08, 0x13}, {0x09, 0x20}, {0x0a, 0x30}, {0x0f, 7}});
    EXPECT_EQ(rig.get(0x0e), 0);
    rig.set({{0x0b, 7}});
    EXPECT_EQ(rig.get(0x0e), 0);
    rig.set({{0x0f, 7}});
    EXPECT_EQ(rig.get(0x0c), 0x10);
    EXPECT_EQ(rig.get(0x0d), 0x20);
    EXPECT_EQ(rig.get(0x0e), 0x30);
}

TEST(Ssd190xRegisters, SoftwareResetSparesRamAndTheStnDepth)
{
    Rig rig;
    rig.start();
    rig.poke(9, {0x5a});
    rig.set({{0x45, 1}, {0xa4, 0x77}, {0xa2, 1}});
    EXPECT_EQ(rig.get(0xa4), 0);
    EXPECT_EQ(rig.get(0xa0), 0x81);
    EXPECT_EQ(rig.get(0x45), 1);
    rig.start();
    EXPECT_EQ(rig.cpu.read8(Space::Ram, 9), 0x5a);

    rig.front.model->reset();
    EXPECT_EQ(rig.get(0x45), 0);
}

TEST(Ssd190xRegisters, TheMemoryControllerStopsTwentyClocksAfterPowerSaving)
{
    Rig rig;
    rig.start();
    rig.set({{0xa0, 1}});
    EXPECT_EQ(rig.get(0xa0), 0x81); // 13 clocks later
    EXPECT_EQ(rig.get(0xa0), 0x89); // 26
    rig.wake();
    EXPECT_EQ(rig.get(0xa0) & 0x09, 0);
}

TEST(Ssd190xCpuBus, SwapsTheBytesOfAWordWhenBigEndian)
{
    Rig big(moduleOf(), std::endian::big); // the example of section 16.1, on the scratch pad
    big.cpu.write16(Space::Registers, 0xa4, 0x1122);
    EXPECT_EQ(big.get(0xa4), 0x11);
    EXPECT_EQ(big.get(0xa5), 0x22);
    EXPECT_EQ(big.cpu.read16(Space::Registers, 0xa4), 0x1122);
    EXPECT_EQ(big.get(0x02) & 0x10, 0x10);

    Rig little;
    little.cpu.write16(Space::Registers, 0xa4, 0x1122);
    EXPECT_EQ(little.get(0xa4), 0x22);
    EXPECT_THROW(little.cpu.write16(Space::Ram, 1, 0), Error);
    EXPECT_THROW(little.cpu.read16(Space::Ram, 1), Error);
}

TEST(Ssd190xCpuBus, ShowsBigEndianPixelsThroughTheByteSwap)
{
    Rig rig(moduleOf(), std::endian::big);
    rig.configure(16);
    rig.set({{0x71, 0x40}, {0xa0, 0}});
    rig.cpu.write16(Space::Ram, 0, 0xf800);
    EXPECT_EQ(rig.glass().at(0, 0), red);
    EXPECT_EQ(rig.broken(), Names{});

    rig.set({{0x71, 0}});
    rig.front.model->endFrame();
    EXPECT_EQ(rig.broken(), Names{"big-endian-swap"});
}

TEST(Ssd190xTrace, HasRegistersAsBytesAndRamAsRunsOfWords)
{
    Rig rig;
    rig.start(16);
    std::ostringstream text;
    rig.context.trace.writeTo(&text);
    rig.cpu.write16(Space::Registers, 0xa4, 0x1234);
    rig.cpu.write16(Space::Ram, 0x1e0, 0xf800);
    rig.cpu.write16(Space::Ram, 0x1e2, 0x07e0);
    rig.poke(0x1e0, {0x1f});
    rig.context.trace.writeTo(nullptr);
    EXPECT_EQ(text.str(), "reg a4 34\nreg a5 12\nmem 1e0 f800 07e0\nmem 1e0 f81f\n");
}

std::uint64_t playLine(Rig &rig, std::string_view keyword, const std::vector<std::uint32_t> &values)
{
    return rig.front.player->play(keyword, values);
}

TEST(Ssd190xTrace, IsPlayedInTheTimeOfLegalCycles)
{
    Rig rig;
    rig.configure(16);
    const Picoseconds before = rig.context.now;
    EXPECT_EQ(playLine(rig, "reg", {0xa0, 0}), 1U);
    EXPECT_EQ(playLine(rig, "mem", {130, 0xf800, 0x07e0}), 2U);
    EXPECT_EQ(rig.context.now - before, 3 * 13 * 25ns);
    EXPECT_EQ(rig.glass().at(1, 1), red);
    EXPECT_EQ(rig.glass().at(2, 1), green);
}

TEST(Ssd190xTrace, RefusesLinesThatNoBusCouldCarry)
{
    Rig rig;
    EXPECT_THROW(playLine(rig, "cmd", {0x2a, 0}), Error);
    EXPECT_THROW(playLine(rig, "reg", {0xa0}), Error);
    EXPECT_THROW(playLine(rig, "reg", {0xa0, 0, 0}), Error);
    EXPECT_THROW(playLine(rig, "reg", {0xa0, 0x100}), Error);
    EXPECT_THROW(playLine(rig, "mem", {1, 0}), Error);
    EXPECT_THROW(playLine(rig, "mem", {0, 0x10000}), Error);
    EXPECT_THROW(playLine(rig, "mem", {0x40000, 0}), Error);
}

TEST(Ssd190xModule, ThatCannotBeBuiltIsRefused)
{
    Module module = moduleOf();
    module.bus = BusType::Intel8080;
    EXPECT_THROW(Rig{module}, Error);
    module = moduleOf();
    module.crystal = 0_Hz;
    EXPECT_THROW(Rig{module}, Error);
    EXPECT_THROW(Rig{moduleOf({64, 32}, Chip::Ssd1906, GlassType::Tft, 24)}, Error);
    EXPECT_THROW(Rig{moduleOf({64, 32}, Chip::Ssd1963)}, Error);
}

} // namespace
} // namespace ssd::sim::ssd190x
