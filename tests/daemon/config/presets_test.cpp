#include "samples.h"

namespace ssdfb::config
{

class Presets : public testing::Test
{
protected:
    void SetUp() override
    {
        folder.write("big-7.ini", "; A 7 inch module\n" + sample.substr(0, sample.find("[pins]")));
        folder.write("small.ini",
                     "\n## A small one\n; more\n[panel]\nchip = ssd1289\n[bus]\nwidth = 8\n");
        folder.write("notes.txt", "");
    }

    static std::string on(const std::string &preset, const std::string &panel = {},
                          const std::string &bus = {})
    {
        return "[panel]\npreset = " + preset + "\n" + panel + "[bus]\nport = sim\n" + bus;
    }

    ScratchFolder folder;
};

TEST_F(Presets, LieBeneathTheUsersKeys)
{
    const auto settings =
        readText("[panel]\nbgr = no\npreset = BIG-7\n[bus]\nport = sim\n", folder.path).settings;
    EXPECT_EQ(settings.panel,
              (ssd::PanelSettings{.chip = ssd::Chip::Ssd1963, .width = 800, .height = 480}));
    EXPECT_EQ(settings.timing.hfrontPorch, 210);
}

TEST_F(Presets, AValueWithASlashIsAPath)
{
    EXPECT_EQ(readText(on(folder.path + "/small.ini")).settings.bus.width, 8);
    EXPECT_THAT(mistakesOf(on("./none.ini")), ElementsAre(onLine(2, "./none.ini", "No such file")));
}

TEST_F(Presets, LoseTheKeysThatTheUsersBusHasNoUseFor)
{
    const auto spi = readText(on("small", "", "type = spi\n"), folder.path);
    EXPECT_EQ(spi.settings.bus.width, std::nullopt);
    EXPECT_THAT(spi.warnings, IsEmpty());
    EXPECT_EQ(readText(on("small", "", "type = 6800\n"), folder.path).settings.bus.width, 8);
}

TEST_F(Presets, AnUnknownOneIsTheOnlyMistake)
{
    EXPECT_THAT(mistakesOf(on("bog-7"), folder.path),
                ElementsAre(onLine(2, "did you mean big-7?")));
    EXPECT_THAT(
        mistakesOf("[panel]\npreset = smal\n[pins]\ndata = 4-11\ndc = 24\nwr = 25\n", folder.path),
        ElementsAre(onLine(2, "did you mean small?")));
    EXPECT_THAT(mistakesOf(on("small")), ElementsAre(onLine(2, "presets are missing")));
}

TEST_F(Presets, TheirMistakesNameTheirOwnLinesAfterTheUsers)
{
    const auto path =
        folder.write("bad.ini", replaced(replaced(sample, "33.3", "333"), "bgr", "brg"));
    EXPECT_THAT(
        mistakesOf(on("bad", "", "\n\n\n\n\npacing = 7\n"), folder.path),
        ElementsAre(onLine(10, "pacing"), StartsWith(path + ":5: "), StartsWith(path + ":8: ")));
}

TEST_F(Presets, CannotNest)
{
    const auto path = folder.write("loop.ini", "[panel]\npreset = loop\n");
    EXPECT_THAT(mistakesOf(on("loop"), folder.path),
                ElementsAre(StartsWith(path + ":2: a preset cannot name another")));
}

TEST_F(Presets, AreListedWithTheirFirstComment)
{
    EXPECT_EQ(listPresets(folder.path),
              "PRESET  CHIP     SIZE     BUS             MODULE\n"
              "big-7   ssd1963  800x480  8080, 16 lines  A 7 inch module\n"
              "small   ssd1289  240x320  8080, 8 lines   A small one\n");
}

TEST_F(Presets, AreFoundFromTheBuildFolder)
{
    EXPECT_EQ(presetFolder(), std::filesystem::canonical(SOURCE_ROOT "/config/panels").string());
}

} // namespace ssdfb::config
