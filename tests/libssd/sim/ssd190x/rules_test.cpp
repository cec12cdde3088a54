#include "rig.h"

namespace ssd::sim::ssd190x
{
namespace
{

struct Setting {
    Module module = moduleOf();
    int panelType = 0x61;
};

Setting clockedAt(Frequency crystal)
{
    Setting setting;
    setting.module.crystal = crystal;
    return setting;
}

/// Writes on top of a legal mode that break one rule, and others that come as near as is legal.
struct Twins {
    std::string rule;
    Writes breaking;
    Writes legal;
    Setting setting = {};
    std::optional<Setting> legalSetting = {};
};

Names brokenBy(const Setting &setting, const Writes &writes)
{
    Rig rig(setting.module);
    rig.configure(8, setting.panelType);
    rig.set(writes);
    if (rig.outputs().asleep)
        rig.wake();
    rig.front.model->endFrame();
    return rig.broken();
}

Writes operator+(Writes first, const Writes &second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::vector<Twins> allTwins()
{
    const Setting ssd1905{moduleOf({64, 32}, Chip::Ssd1905)};
    const Setting stn1905{moduleOf({64, 32}, Chip::Ssd1905, GlassType::StnMono, 4), 0x00};
    const Setting stn1906{moduleOf({64, 32}, Chip::Ssd1906, GlassType::StnMono, 4), 0x00};
    const Setting hr160{moduleOf({160, 160}, Chip::Ssd1906, GlassType::HrTft), 0x62};
    const Setting hr320{moduleOf({320, 240}, Chip::Ssd1906, GlassType::HrTft), 0x6a};
    const auto sized = [](int width, int height) { return Setting{moduleOf({width, height})}; };
    const Writes awake{{0xa0, 0}};
    const Writes halfMclk{{0x04, 0x10}};
    const Writes turned{{0x71, 1}, {0x74, 7}, {0x78, 8}};
    const Writes hrPulses{{0x12, 49}, {0x38, 0x60}, {0x3a, 5}, {0x3b, 5}, {0x3c, 5}, {0x3e, 5}};
    const Writes burst{{0xa0, 0}, {0xb0, 1}, {0xb0, 3}, {0xb0, 1}, {0xb0, 3}};

    return {
        {"clki-too-fast", halfMclk, halfMclk, clockedAt(67_MHz), clockedAt(66_MHz)},
        {"mclk-too-fast", {}, {}, clockedAt(56_MHz), clockedAt(55_MHz)},
        {"pclk-too-fast", halfMclk + Writes{{0x70, 2}, {0x05, 0x02}},
         halfMclk + Writes{{0x70, 2}, {0x05, 0x02}}, clockedAt(56_MHz), clockedAt(55_MHz)},
        {"mclk-too-slow", {{0x70, 4}, {0x05, 0x02}}, {{0x70, 4}, {0x05, 0x12}}},
        {"mclk-too-slow", {{0x04, 0x30}, {0x05, 0x22}}, {{0x04, 0x30}, {0x05, 0x32}}},
        {"mclk-too-slow", {{0x05, 0}, {0xa0, 0}, {0x70, 4}}, {{0x05, 0}, {0xa0, 0}, {0x70, 2}}},
        {"no-auxclk", {{0x05, 0x33}}, {{0x05, 0x31}}},
        {"no-auxclk", {{0xb1, 1}, {0xb0, 0x10}}, {{0xb1, 0}, {0xb0, 0x10}}},
        {"no-auxclk", {{0xb1, 1}, {0xb0, 0x10}}, {{0xb1, 1}, {0xb0, 0x10}, {0xb1, 0}}},
        {"no-auxclk", {{0xb1, 1}, {0xb0, 0x01}}, {{0xb1, 1}, {0xb0, 0x99}}},
        {"horizontal-total", {{0x16, 27}}, {{0x16, 26}}},
        {"horizontal-total", {{0x16, 10}}, {{0x16, 9}}, stn1906},
        {"vertical-total", {{0x1e, 8}}, {{0x1e, 7}}},
        {"vertical-total", {{0x1e, 7}}, {{0x1e, 6}}, stn1905},
        {"vertical-total", {{0x1e, 7}}, {{0x1e, 7}}, stn1905, stn1906},
        {"width-too-small", {}, {}, sized(24, 32), sized(32, 32)},
        {"height-too-small", {}, {}, sized(64, 1), sized(64, 2)},
        {"rotated-width", turned, turned, sized(520, 32), sized(512, 32)},
        {"line-pulse", {{0x20, 95}}, {{0x20, 94}}},
        {"line-pulse", {{0x22, 96}}, {{0x22, 95}}},
        {"frame-pulse", {{0x26, 40}}, {{0x26, 39}}},
        {"frame-pulse", {{0x34, 96}}, {{0x34, 95}}},
        {"frame-pulse", awake + Writes{{0x30, 96}}, awake + Writes{{0x30, 95}}},
        {"line-to-enable", {{0x12, 50}, {0x16, 247}}, {{0x12, 50}, {0x16, 246}}},
        {"hr-tft-resolution", {{0x10, 0x6a}}, {}, hr160},
        {"hr-tft-total", {{0x12, 48}}, {{0x12, 49}}, hr320},
        {"hr-tft-pulse", hrPulses + Writes{{0x3e, 4}}, hrPulses, hr320},
        {"hr-tft-pulse", hrPulses + Writes{{0x3b, 4}}, hrPulses, hr320},
        {"hr-tft-pulse", hrPulses + awake + Writes{{0x3c, 6}}, hrPulses + awake + Writes{{0x3c, 4}},
         hr320},
        {"glass-mismatch", {{0x1c, 30}}, {}},
        {"glass-mismatch", {{0x10, 0x10}}, {}, stn1906},
        {"reserved-value", {{0x10, 0x63}, {0x10, 0x61}}, {{0x10, 0x62}, {0x10, 0x61}}},
        {"reserved-value", {{0x10, 0x20}, {0x10, 0x61}}, {{0x10, 0x10}, {0x10, 0x61}}},
        {"reserved-value", {{0x70, 5}}, {{0x70, 4}}},
        {"reserved-value", {{0x134, 1}}, {{0x134, 0}}},
        {"reserved-value", {{0x24, 7}}, {{0x24, 6}}, ssd1905},
        {"reserved-value", {{0x24, 7}}, {{0x24, 7}}, ssd1905, Setting{}},
        {"reserved-value",
         {{0x22, 0xff}, {0x23, 3}, {0x23, 0}, {0x22, 0}},
         {{0x22, 0xfe}, {0x23, 3}, {0x23, 0}, {0x22, 0}},
         ssd1905},
        {"reserved-bits", {{0x04, 0x01}}, {{0x08, 0x03}, {0xa0, 0x89}}},
        {"reserved-bits", {{0xd8, 0x20}}, {{0xd8, 0x1f}}, ssd1905},
        {"reserved-bits", {{0x50, 0x80}}, {{0x50, 0x81}}, ssd1905},
        {"reserved-bits", {{0x50, 0x81}}, {{0x50, 0x80}}},
        {"read-only-register", {{0x03, 0}}, {{0xa4, 0}}},
        {"unknown-register", {{0x13, 1}}, {{0x13, 0}}},
        {"unknown-register", {{0x200, 0}}, {{0x111, 0}}},
        {"ssd1906-only", {{0x134, 0}}, {{0x134, 0}}, ssd1905, Setting{}},
        {"ssd1906-only", {{0x3a, 0}}, {{0x3c, 0}}, ssd1905},
        {"ssd1906-only", {{0x101, 0}}, {{0x100, 0}}, ssd1905},
        {"bias-order", {{0xad, 0x80}}, {{0xa0, 0}, {0xad, 0x80}}},
        {"bias-order",
         {{0xa0, 0}, {0xad, 0x80}, {0xa0, 1}},
         {{0xa0, 0}, {0xad, 0x80}, {0xad, 0}, {0xa0, 1}}},
        {"scan-outside-ram", {{0x74, 1}, {0x75, 0x4e}}, {{0x75, 0x4e}}, ssd1905},
        {"scan-outside-ram", turned + Writes{{0x74, 6}}, turned},
        {"scan-outside-ram", {{0x71, 0x10}, {0x7d, 0x50}}, {{0x71, 0x10}, {0x7d, 0x4f}}, ssd1905},
        {"scan-outside-ram", {{0xc0, 0x40}, {0xf6, 1}}, {{0xc0, 0x80}, {0xf6, 1}}},
        {"cursor-depth", {{0x70, 1}, {0xc0, 0x80}}, {{0x70, 2}, {0xc0, 0x80}}},
        {"cursor-size", {{0xd8, 2}, {0xc0, 0x80}}, {{0xd8, 1}, {0xc0, 0x80}}, ssd1905},
        {"cv-burst-disabled", {{0xa0, 0}, {0xb0, 2}}, {{0xa0, 0}, {0xb0, 1}, {0xb0, 3}}},
        {"cv-burst-disabled", awake + Writes{{0xb0, 3}}, awake + Writes{{0xb0, 1}, {0xb0, 3}}},
        {"cv-burst-disabled", awake + Writes{{0xb0, 9}, {0xb0, 3}},
         awake + Writes{{0xb0, 9}, {0xb0, 1}, {0xb0, 3}}},
        {"cv-burst-busy", Writes{{0xb2, 13}} + burst, Writes{{0xb2, 12}} + burst},
    };
}

TEST(Ssd190xRules, EachIsBrokenByOneTwinAndKeptByTheOther)
{
    int row = 0;
    for (const Twins &twins : allTwins()) {
        SCOPED_TRACE(std::to_string(row++) + ": " + twins.rule);
        EXPECT_EQ(brokenBy(twins.setting, twins.breaking), Names{twins.rule});
        EXPECT_EQ(brokenBy(twins.legalSetting.value_or(twins.setting), twins.legal), Names{});
    }
}

TEST(Ssd190xRules, RamIsOutOfReachInPowerSaving)
{
    Rig rig;
    rig.configure();
    rig.poke(0, {1});
    EXPECT_EQ(rig.broken(), Names{"ram-in-power-saving"});
    rig.wake();
    rig.poke(1, {1});
    EXPECT_EQ(rig.cpu.read16(Space::Ram, 0), 0x0100);
    EXPECT_EQ(rig.context.rules.broken().front().count, 1U);
}

TEST(Ssd190xRules, RamEndsWhereItsDatasheetSays)
{
    for (const auto &[chip, bytes] : {std::pair{Chip::Ssd1905, 81920}, {Chip::Ssd1906, 262144}}) {
        Rig rig(moduleOf({64, 32}, chip));
        rig.start();
        rig.poke(bytes - 1, {1});
        EXPECT_EQ(rig.broken(), Names{});
        rig.poke(bytes, {1});
        EXPECT_EQ(rig.broken(), Names{"outside-ram"});
    }
}

TEST(Ssd190xRules, AReadNeedsARegisterInItsWord)
{
    Rig rig;
    rig.get(0x00);
    EXPECT_EQ(rig.broken(), Names{});
    rig.get(0x06);
    EXPECT_EQ(rig.broken(), Names{"unknown-register"});
}

TEST(Ssd190xRules, AnSsd1906IsInitialisedFirstAfterEachReset)
{
    Rig rig;
    rig.set({{0xa4, 0x55}, {0xa0, 1}, {0xa2, 1}, {0x134, 0}, {0x05, 0x32}});
    EXPECT_EQ(rig.broken(), Names{});
    rig.front.model->reset();
    rig.set({{0x05, 0x32}});
    EXPECT_EQ(rig.broken(), Names{"command-init"});
}

} // namespace
} // namespace ssd::sim::ssd190x
