#include "fuzz_config.h"
#include "samples.h"

namespace ssdfb::config
{

using namespace std::chrono_literals;
using namespace std::string_literals;

const std::string everyOtherKey = R"([panel]
chip = ssd1289
rotate = 270
mirror = yes
dither = yes
scroll = no
[bus]
type = 6800
width = 8
port = sim
write_cycle = 250 ns
pacing = no
strobe = cs
[source]
type = drm
path = "/dev/dri/by-path/a #1"
crop = 100x50+1+2
scale = stretch
crtc = 1
[service]
refresh = 30 s
idle_blank = 10 min
on_stop = black
[sim]
png = Panel.PNG
host = pi5
)";

TEST(Reading, EachKeyReachesItsField)
{
    const auto settings = readText(sample).settings;
    EXPECT_EQ(
        settings.panel,
        (ssd::PanelSettings{.chip = ssd::Chip::Ssd1963, .width = 800, .height = 480, .bgr = true}));
    EXPECT_EQ(settings.timing,
              (ssd::TimingSettings{ssd::Frequency{10'000'000}, ssd::Frequency{33'300'000}, 210, 20,
                                   26, 22, 10, 13}));
    ASSERT_EQ(settings.pins.data.size(), 16U);
    EXPECT_EQ(settings.pins.data.front(), ssd::Line(8));
    EXPECT_EQ(settings.pins.control,
              (std::map<ssd::Signal, ssd::Line>{{ssd::Signal::Dc, 25}, {ssd::Signal::Wr, 24}}));

    const auto other = readText(everyOtherKey);
    EXPECT_EQ(other.settings.panel,
              (ssd::PanelSettings{.rotate = 270, .mirror = true, .dither = true, .scroll = false}));
    EXPECT_EQ(other.settings.bus,
              (ssd::BusSettings{ssd::BusType::Motorola6800, 8, ssd::PortType::Sim, 250ns, false,
                                ssd::Strobe6800::Cs}));
    EXPECT_EQ(other.source, (SourceSettings{.type = SourceType::Drm,
                                            .path = "/dev/dri/by-path/a #1",
                                            .crop = ssd::Rect{1, 2, 100, 50},
                                            .scale = Scaling::Stretch,
                                            .crtc = 1}));
    EXPECT_EQ(other.service, (ServiceSettings{30s, 10min, OnStop::Black}));
    EXPECT_EQ(other.simPng, "Panel.PNG");
    EXPECT_EQ(other.settings.sim.host, ssd::Host::Pi5);
}

TEST(Reading, TheDescriptionReadsBackTheSame)
{
    for (const auto &text : {sample, everyOtherKey}) {
        const auto config = readText(text);
        const auto again = readText(describe(config));
        EXPECT_TRUE(sameSettings(again, config)) << describe(config);
        EXPECT_EQ(again.warnings.size(), config.warnings.size());
    }
    EXPECT_THAT(describe(readText(sample)),
                AllOf(HasSubstr("pixel_clock = 33.3 MHz\n"), HasSubstr("rotate = 0\n"),
                      Not(HasSubstr("strobe")), Not(HasSubstr("[source]"))));
}

TEST(Reading, AnyWayOfSavingOrTypingMeansTheSame)
{
    const std::string variants[] = {
        "\ufeff" + sample,
        widened(u"\ufeff", sample, false, 2),
        widened(u"\ufeff", sample, true, 2),
        widened(u"", sample, false, 2),
        widened(u"", sample, true, 2),
        widened(u"\ufeff", sample, false, 4),
        replaced(sample, "\n", "\r\n") + "\x1a",
        replaced(sample, "\n", "\r"),
        sample.substr(0, sample.size() - 1),
        "; gr\xfc\xdf \0 \xff\xfe\x1b\n"s + replaced(sample, "800", "800 ; 7\xb0 \0 x"s),
        replaced(replaced(replaced(sample, "[panel]", "[ PANEL ]"), "chip = ssd", "Chip=SSD"),
                 "yes", "On"),
        replaced(sample, "\n", "\n\t  "),
        replaced(sample, "\n", " ; a = b\n"),
        replaced(sample, "\n", "\t# it's \"so\"\n"),
        replaced(sample, "\n", ";tight\n"),
        "; " + std::string(100'000, 'x') + " width = 1\n" + sample,
        replaced(sample, "8-23", "8-15," + std::string(100'000, ' ') + "16-23"),
        replaced(replaced(sample, "ssd1963", "\"ssd1963\" ; c"), "8-23", "'8-23'"),
        replaced(replaced(replaced(sample, " ", "\u00a0"), "ssd1963", "\u201cssd1963\u201d\u200b"),
                 "8-23", "8\u201323"),
        replaced(replaced(replaced(sample, " ", "\xa0"), "ssd1963", "\x93ssd1963\x94"), "8-",
                 "8\x96"),
        replaced(replaced(sample, "25", "GPIO25"), "800", "0800"),
        replaced(sample, "_", "-"),
        replaced(sample, " =", ":"),
        sample + "rd = none\n[service]\nrefresh = 0\nidle_blank = never\n",
    };
    const auto clean = readText(sample);
    for (const auto &variant : variants) {
        SCOPED_TRACE(escaped(variant.substr(0, 200)));
        ASSERT_THAT(mistakesOf(variant), IsEmpty());
        EXPECT_TRUE(sameSettings(readText(variant), clean));
    }
}

TEST(Reading, APathKeepsEveryCharacter)
{
    const auto pngOf = [](const std::string &value) {
        return readText(sample + "[sim]\npng = " + value).simPng;
    };
    EXPECT_EQ(pngOf("My Files/a#1\u2013b\u2019s.png  ; comment"), "My Files/a#1\u2013b\u2019s.png");
    EXPECT_EQ(pngOf("\u201c a ; b \u201d # comment"), " a ; b ");
    EXPECT_EQ(pngOf(std::string(3000, 'x')), std::string(3000, 'x'));
    EXPECT_EQ(
        readText(widened(u"\ufeff[sim]\npng = \u00e9\u20ac\U0001f600\n", sample, true, 2)).simPng,
        "\u00e9\u20ac\U0001f600");
}

TEST(Reading, WhatHasNoEffectOrMayNotBeMeantDrawsAWarning)
{
    const auto config = readText(
        sample + "[source]\ntype = file\npath = a;b\nscale = fill\n[panel]\nrotate = 90\n");
    EXPECT_THAT(config.warnings, Contains(onLine(24, "warning: ", "'a;b'")));
    EXPECT_THAT(config.warnings, Contains(onLine(25, "warning: ", "scale", "fbdev or drm")));
    EXPECT_THAT(config.warnings, Contains(onLine(26, "warning: ", "[panel]", "line 1")));
    EXPECT_EQ(config.settings.panel.rotate, 90);
}

TEST(Reading, AConfigIsNamedAfterItsFile)
{
    const ScratchFolder folder;
    EXPECT_EQ(loadConfig(folder.write("left.v2.ini", sample)).name, "left.v2");
}

TEST(Reading, OneMebibyteIsTheLimit)
{
    const ScratchFolder folder;
    auto text = sample + ";";
    text.resize(1024 * 1024, 'x');
    EXPECT_NO_THROW(loadConfig(folder.write("full.ini", text)));
    for (const auto &path : {folder.write("over.ini", text + "x"), "/dev/zero"s})
        EXPECT_THAT([&] { loadConfig(path); }, ThrowsMessage<ConfigError>(HasSubstr("1 MiB")));
}

TEST(Reading, AFileThatCannotBeReadIsNamed)
{
    const ScratchFolder folder;
    EXPECT_THAT([&] { loadConfig(folder.path + "/no.ini"); },
                ThrowsMessage<ConfigError>(HasSubstr("/no.ini: cannot open it: No such file")));
    EXPECT_THAT([&] { loadConfig(folder.path); },
                ThrowsMessage<ConfigError>(HasSubstr("Is a directory")));
}

TEST(Reading, TheFuzzersSeedsHoldItsPromises)
{
    int seeds = 0;
    for (const auto &seed :
         std::filesystem::directory_iterator(SOURCE_ROOT "/tests/daemon/config/seeds")) {
        EXPECT_EQ(brokenPromise(readFile(seed.path()).bytes), "") << seed.path();
        ++seeds;
    }
    EXPECT_GT(seeds, 0);
}

} // namespace ssdfb::config
