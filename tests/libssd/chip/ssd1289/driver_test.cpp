// What only the SSD1289 has. The rest is in ../../panel/life_test.cpp.
#include "chip/controller.h"
#include "lit_panel.h"

namespace ssd::test
{
namespace
{

class Ssd1289 : public LitPanel
{
protected:
    int field(const std::string &name) { return outputs().settings.at(name); }

    Settings settings = ssd1289();
};

TEST_F(Ssd1289, Shows262kColoursInEachOfItsThreePackings)
{
    settings.panel.depth = 18;
    for (const auto &[packing, wordsPerPair] :
         {std::pair{Ssd1289Packing::A, 3}, {Ssd1289Packing::B, 4}, {Ssd1289Packing::C, 4}}) {
        settings.ssd1289.packing = packing;
        light(settings, PixelFormat::Xrgb8888);
        const double forPixels = 120 * 320 * wordsPerPair;
        EXPECT_NEAR(static_cast<double>(panel().statistics().cycles), forPixels, forPixels / 100);
        for (int frame = 0; frame < 6; ++frame) {
            picture.changeSomehow(random);
            show();
        }
        EXPECT_TRUE(rig->shows(picture, 0xfcfcfc));
    }
    settings.panel.depth = 16;
    EXPECT_TRUE(isRefused(settings, "ssd1289.packing"));
}

TEST_F(Ssd1289, TakesPowerAndGammaValues)
{
    settings.ssd1289.power = {0x0804, 0x0002, 0x0008, 0x2900, 0x00b8};
    settings.ssd1289.gamma = {0x0102, 0, 0, 0, 0, 0, 0, 0x0304, 0x1505, 0x1606};
    light(settings);
    const std::map<std::string, int> expected{
        {"BT", 4},   {"VRC", 2},  {"VRH", 8},  {"VDV", 9},     {"VCM", 0x38}, {"PKP1", 1},
        {"PKP0", 2}, {"PRN1", 3}, {"PRN0", 4}, {"VRP1", 0x15}, {"VRP0", 5},   {"VRN0", 6}};
    for (const auto &[name, value] : expected)
        EXPECT_EQ(field(name), value) << name;

    settings.ssd1289.power[3] = 0x3700;
    settings.ssd1289.gamma.pop_back();
    EXPECT_TRUE(isRefused(settings, "ssd1289.power"));
    EXPECT_TRUE(isRefused(settings, "ssd1289.gamma"));
}

TEST_F(Ssd1289, RunsAtEachFrameRateOfTheDatasheet)
{
    for (int rate = 50; rate <= 80; rate += 5) {
        settings.ssd1289.frameRate = Frequency{rate};
        light(settings);
        EXPECT_NEAR(outputs().refreshHertz, rate, 0.5);
        const ModeSummary summary = ssd1289Family.summarize(resolve(settings), traitsOf(Host::Pi3));
        EXPECT_TRUE(summary.facts.at(0).value.starts_with("about " + std::to_string(rate) + " Hz"));
    }
    settings.ssd1289.frameRate = 62_Hz;
    EXPECT_TRUE(isRefused(settings, "ssd1289.frame_rate"));
}

TEST_F(Ssd1289, ANormallyBlackGlassGetsTheOtherPolarity)
{
    settings.ssd1289.normallyBlack = true;
    light(settings); // on the model's glass, which is normally white
    EXPECT_TRUE(glassIs([&](int x, int y) { return ~picture.colour(x, y); }));
    use<Inversion>().setInverted(true);
    EXPECT_TRUE(exact());
}

TEST_F(Ssd1289, ShowsTheTwoBandsOfTheDatasheetsExample)
{
    light(settings);
    scrollBy(9);
    use<SplitDisplay>().showBands(0, 10, 150, 10);
    scrollBy(3);
    expectAlways([&] {
        return glassIs([&](int x, int y) {
            return y < 10 || (y >= 150 && y < 160) ? picture.colour(x, y) : 0;
        });
    });
    EXPECT_THROW(use<SplitDisplay>().showBands(0, 10, 9, 10), Error);
    use<PartialDisplay>().showAllRows();
    EXPECT_TRUE(exact());
}

TEST_F(Ssd1289, MaskedBitsKeepWhatTheyHeld)
{
    constexpr std::uint32_t mask = 0xff00c0;
    light(settings);
    scrollBy(9);
    use<WriteMask>().setWriteMask(mask);
    const Picture before = picture;
    scrollBy(4);
    picture.noise({5, 5, 50, 50}, random);
    show();
    expectAlways([&] {
        return glassIs([&](int x, int y) {
            return (before.colour(x, y) & mask) | (picture.colour(x, y) & ~mask);
        });
    });
    use<WriteMask>().setWriteMask(0);
    EXPECT_TRUE(exact());
}

TEST_F(Ssd1289, RamIsNotReadInSleep)
{
    light(settings);
    panel().sleep();
    EXPECT_THROW(use<Readback>().readPixels({0, 0, 1, 1}), Error);
}

TEST_F(Ssd1289, ExtraWritesComeLastAndInOrder)
{
    settings.panel.extraWrites = {{0x0d, {3}, 2s}, {0x0c, {1}}, {0x0d, {5}}};
    light(settings);
    EXPECT_GT(rig->board.now(), 2s);
    expectAlways([&] { return field("VRH") == 5 && field("VRC") == 1; });
}

TEST_F(Ssd1289, OneTimeProgrammingIsRefusedHoweverItIsSpelt)
{
    const ExtraWrite spellings[] = {
        {0x28, {0x000a}},  {0x28, {0x0006, 0x000a}}, {0x28, {0x00, 0x0a}},
        {0x28, {0x800a}},  {0x28, {0x000e}},         {0x128, {0x000a}},
        {0x28, {0x1000a}}, {0x28 - 0x100, {0x000a}}, {0x2828, {0x000a}},
        {0x29, {0x80c0}},
    };
    for (const ExtraWrite &write : spellings) {
        settings.panel.extraWrites = {write};
        EXPECT_TRUE(isRefused(settings, "panel.extra_writes")) << write.index;
        EXPECT_THROW(openPanel(settings), Error);
    }
    settings.panel.extraWrites = {{0x28, {0x0006}}, {0x25, {0xa000}}};
    light(settings);
    EXPECT_NEAR(outputs().refreshHertz, 70, 0.5);
}

} // namespace
} // namespace ssd::test
