// Configs as people really write them, from seeds/. Each test does as the message says.
#include <random>
#include <regex>

#include <fmt/format.h>

#include "samples.h"

namespace ssdfb::config
{

namespace
{

/// The errors, or else the warnings.
std::string findingsOf(const std::string &text)
{
    const auto mistakes = mistakesOf(text, presetFolder());
    return fmt::format(
        "{}",
        fmt::join(mistakes.empty() ? readText(text, presetFolder()).warnings : mistakes, "\n"));
}

std::string without(const std::string &text, const std::string &keys)
{
    return std::regex_replace(text, std::regex("\n(" + keys + ") .*"), "");
}

/// Writes every "key = value" of the findings into `section`, in place of the key's line.
std::string following(std::string text, const std::string &section, const std::string &findings)
{
    const std::regex line(R"((\w+) = (none|\d+-\d+, \d+-\d+|\d+(\.\d+)?( [kM]Hz)?))");
    EXPECT_TRUE(std::regex_search(findings, line)) << findings;
    const std::string heading = section + "\n";
    for (std::sregex_iterator at(findings.begin(), findings.end(), line), end; at != end; ++at) {
        text = without(text, (*at)[1]);
        if (text.find(heading) == std::string::npos)
            text += heading;
        text = replaced(text, heading, fmt::format("{}{}\n", heading, at->str()));
    }
    return text;
}

std::string following(const std::string &text, const std::string &section)
{
    return following(text, section, findingsOf(text));
}

/// Front porch, sync and back porch, across and then down.
std::vector<int> porchesOf(const std::string &text)
{
    const auto t = readText(text, presetFolder()).settings.timing;
    std::vector<int> values;
    for (const auto &value :
         {t.hfrontPorch, t.hsyncLen, t.hbackPorch, t.vfrontPorch, t.vsyncLen, t.vbackPorch})
        values.push_back(value.value_or(-1));
    return values;
}

std::string withTiming(const std::string &lines)
{
    return "[panel]\nchip = ssd1963\nwidth = 800\nheight = 480\n[bus]\nport = "
           "sim\n[timing]\ncrystal = 10 MHz\n" +
           lines;
}

std::string withPreset(const std::string &name, const std::string &lines = {})
{
    return "[panel]\npreset = " + name + "\n" + lines + "[bus]\nport = sim\n";
}

} // namespace

TEST(Advice, HeaderPositionsAreGivenAsGpios)
{
    const auto text = seed("header-pins.ini");
    EXPECT_THAT(mistakesOf(text, presetFolder()), IsEmpty());
    for (const auto &form : {text, text + "[bus]\nport = rp1\n", replaced(text, "= 22", "= pin22")})
        EXPECT_THAT(findingsOf(form),
                    HasSubstr("data = 4-11, 16-23; dc = 25; wr = 24; rd = 12; reset = 27"));
    EXPECT_EQ(findingsOf(following(text, "[pins]")), "");
    EXPECT_THAT(findingsOf(replaced(text, "= 22", "= 39")), HasSubstr("GPIO 0 to 27, and no 29"));
    EXPECT_THAT(findingsOf(replaced(text, "= 22", "= GPIO22")), Not(HasSubstr("header")));
}

TEST(Advice, ATiedLineIsLeftOut)
{
    const auto text = seed("tied-pin.ini");
    for (const auto *high :
         {"VCC", "3.3V", "3V3", "tied high", "n/c", "-", "-1", "not connected"}) {
        const auto form = replaced(text, "VCC", high);
        EXPECT_EQ(readText(form, presetFolder()).settings.pins.control.size(), 2U) << high;
        EXPECT_EQ(findingsOf(following(form, "[pins]")), "");
    }
    EXPECT_THAT(mistakesOf(replaced(text, "VCC", "GND"), presetFolder()),
                ElementsAre(onLine(8, "wrong level", "3.3 V")));
    EXPECT_THAT(findingsOf(replaced(text, "16-23", "GND")),
                HasSubstr("only the lines that are wired"));
}

TEST(Advice, APresetsBusWidthCanBeOverridden)
{
    const auto text = seed("preset-lines.ini");
    EXPECT_THAT(findingsOf(text),
                AllOf(HasSubstr("the preset sets"), HasSubstr("width = 8 in [bus]")));
    EXPECT_EQ(findingsOf(following(text, "[bus]")), "");
    EXPECT_THAT(findingsOf(replaced(text, "16-23", "14-23")), Not(HasSubstr("width =")));
}

TEST(Advice, ExchangedSidesBecomeARotation)
{
    const auto text = seed("portrait-size.ini");
    EXPECT_THAT(findingsOf(text),
                AllOf(HasSubstr("sides exchanged"), Not(HasSubstr("pixel_clock"))));
    EXPECT_EQ(findingsOf(following(without(text, "width|height"), "[panel]", findingsOf(text))),
              "");
}

TEST(Advice, AModuleIsKnownByEachOfItsNames)
{
    for (const auto &preset : presetsIn(presetFolder())) {
        for (const auto &alias : preset.aliases)
            EXPECT_EQ(findPreset(alias, presetFolder()).name, preset.name) << alias;
    }
    for (const auto *name : {"ehouse70", "TFT01_70", "CTE 70"})
        EXPECT_EQ(readText(withPreset(name), presetFolder()).settings.timing.hfrontPorch, 83)
            << name;
}

TEST(Advice, NoPresetIsGuessedAcrossSizesOrChips)
{
    const std::pair<std::string, std::string> guesses[] = {
        {"er-tftm043-4", "try generic-4.3"},
        {"ER-TFTM050-4", "try generic-5.0"},
        {"nhd-480x272", "try generic-4.3"},
        {"sainsmart-7", "try generic-7.0"},
        {"saintsmart-3.2", "did you mean sainsmart-3.2?"},
        {"er-tftm070-5", "RA8875"},
        {"TFT_320QVT_9341", "ILI9341"},
        {"ITDB02-3.2S V2", "ILI9341"},
        {"itdb02-3.2wd", "HX8352"},
        {"cte70cpld", "CPLD"},
        {"my-ili9486", "Ilitek"},
        {"generic-10.1", "is unknown;"},
        {"ssd1289-3.5", "is unknown;"},
        {"ER-TFTM070-4V3", "did you mean er-tftm070-4?"},
    };
    for (const auto &[name, words] : guesses)
        EXPECT_THAT(findingsOf(withPreset(name)), HasSubstr(words));
    for (const auto *name : {"generic-4.3", "generic-5.0", "generic-7.0"})
        EXPECT_EQ(findingsOf(withPreset(name)), "");
}

TEST(Advice, TheDriversOwnRegistersDrawAWarning)
{
    EXPECT_THAT(findingsOf(withPreset("hy32d", "extra_writes = 0x11 0x6058\n")),
                HasSubstr("0x11 itself"));
    EXPECT_THAT(findingsOf(withPreset("cte70", "extra_writes = 0x36 0x22\n")),
                HasSubstr("use rotate"));
    EXPECT_EQ(findingsOf(withPreset("cte70", "extra_writes = 0x11, 0x3a 0x50\n")), "");
}

TEST(DatasheetTiming, IsConvertedAndGivenAsTheLinesToWrite)
{
    const std::pair<std::string, std::vector<int>> timings[] = {
        {seed("timing-names.ini"), {88, 48, 40, 16, 3, 29}},
        {seed("timing-registers.ini"), {2, 10, 33, 2, 4, 8}},
        // The Innolux AT070TN92's table has the pulse inside the back porch, or "blanking".
        {withTiming("fclk = 33.3 MHz\nth = 1056\nthpw = 20\nthb = 46\nthfp = 210\n"
                    "tv = 525\ntvpw = 10\nv blanking = 23\ntvfp = 22\n"),
         {210, 20, 26, 22, 10, 13}},
        {withTiming(
             "Modeline \"800x480_60.00\" 29.50 800 824 896 992 480 483 493 500 -hsync +vsync\n"),
         {24, 72, 96, 3, 10, 7}},
        {withTiming("dpi_timings = 800 0 40 48 88 480 0 13 3 32 0 0 0 60 0 32000000 6\n"),
         {40, 48, 88, 13, 3, 32}},
        {withTiming("dclk = 30 MHz\nleft_margin = 88\nright_margin = 40\nhsw = 48\n"
                    "upper_margin = 32\nlower_margin = 13\nvsw = 3\n"),
         {40, 48, 88, 13, 3, 32}},
        {withTiming("clock-frequency = <30000000>;\nhactive = <800>;\nhfront-porch = <40>;\n"
                    "hsync_pulse_width = 48\nhsync_back_porch = 88\nvfp = 13\nvpw = 3\nvbp = 32\n"),
         {40, 48, 88, 13, 3, 32}},
        // The preset has 46, 1 and 209 across.
        {withPreset("generic-7.0") + "[timing]\nhtotal = 1100\n", {90, 1, 209, 11, 1, 33}},
    };
    for (const auto &[text, porches] : timings) {
        SCOPED_TRACE(text);
        EXPECT_EQ(porchesOf(text), porches);
        const std::regex terms("\n(?!crystal|pixel_clock|\\[).+");
        const auto start = text.find("[timing]");
        const auto bare = text.substr(0, start) + std::regex_replace(text.substr(start), terms, "");
        const auto plainly = following(bare, "[timing]", findingsOf(text));
        EXPECT_EQ(porchesOf(plainly), porches);
        EXPECT_EQ(findingsOf(plainly), "");
    }
    EXPECT_TRUE(readText(timings[3].first).settings.timing.vsyncActiveHigh);
    EXPECT_EQ(readText(timings[3].first).settings.timing.pixelClock, ssd::Frequency{29'500'000});
}

TEST(DatasheetTiming, ThatDoesNotAddUpIsRefused)
{
    const std::pair<std::string, std::string> mistakes[] = {
        {"th = 1056\nhfp = 210\nhbp = 40\nhpw = 20\n", "with or without a pulse"},
        {"htotal = 700\n", "would make"},
        {"refresh = 60 Hz\n", "remove this line"},
        {"fps = 60\n", "no frame rate"},
        {"hps = 46\n", "in threes"},
        {"hbp = 40\nhback_porch = 41\n", "another value"},
        {"modeline = 9 480 482 523 525 272 274 284 286\n", "width of 480"},
        {"hbp = 8 / 43 / 100\n", "hbp = 43"},
    };
    for (const auto &[lines, words] : mistakes)
        EXPECT_THAT(mistakesOf(withTiming(lines)), ElementsAre(HasSubstr(words))) << lines;
}

TEST(DatasheetTiming, ATotalInAPorchIsTakenApart)
{
    const auto text = seed("timing-total.ini");
    EXPECT_THAT(mistakesOf(text), IsEmpty());
    for (const auto &form : {text, replaced(text, "976", "1200")})
        EXPECT_THAT(findingsOf(form), Not(HasSubstr("pixel_clock")));
    EXPECT_THAT(porchesOf(following(text, "[timing]")), ElementsAre(40, 48, 88, 13, 3, 32));
    EXPECT_EQ(findingsOf(following(text, "[timing]")), "");
}

TEST(DatasheetTiming, OneBlankingTimeIsSplit)
{
    const auto text = seed("timing-de-mode.ini");
    EXPECT_THAT(findingsOf(text), HasSubstr("from 1 to 128"));
    for (const auto &split :
         {following(text, "[timing]"), withTiming("dclk = 30 MHz\nhblank = 128\nvblank = 45\n")}) {
        const auto p = porchesOf(split);
        EXPECT_EQ(std::pair(p[0] + p[1] + p[2], p[3] + p[4] + p[5]), std::pair(128, 45));
    }
    EXPECT_EQ(findingsOf(following(text, "[timing]")), "");
}

TEST(DatasheetTiming, OfARangeTheTypicalValueIsAskedFor)
{
    for (const auto *range : {"5 / 9 / 12 MHz", "5MHz 9MHz 12MHz", "5/9/12", "5, 9, 12 MHz"}) {
        const auto text =
            following(replaced(seed("timing-range.ini"), "5 / 9 / 12 MHz", range), "[timing]");
        EXPECT_EQ(readText(text).settings.timing.pixelClock, ssd::Frequency{9'000'000}) << range;
    }
    EXPECT_THAT(findingsOf(withTiming("hsync_len = 1~40\n")), HasSubstr("typical"));
}

TEST(Advice, EveryClockThatIsAdvisedIsAccepted)
{
    std::mt19937 random(1);
    const auto upTo = [&](int most) { return std::uniform_int_distribution(1, most)(random); };
    const std::regex advice("a pixel_clock of (\\S+ .Hz) gives");
    int advised = 0;
    for (int trial = 0; trial < 150; ++trial) {
        const bool sram = trial % 2 == 1;
        const auto text = fmt::format(
            "[panel]\nchip = {}\nwidth = {}\nheight = {}\ntype = {}\n[bus]\nport = sim\n[timing]\n"
            "crystal = {} MHz\nhfront_porch = {}\nhsync_len = 8\nhback_porch = 24\nvfront_porch = "
            "{}\n"
            "vsync_len = 2\nvback_porch = 8\n",
            sram ? "ssd1906" : "ssd1963", 8 * (20 + upTo(sram ? 20 : 80)),
            160 + upTo(sram ? 80 : 320), trial % 4 == 0 ? "serial-rgb-dummy" : "tft", 5 + upTo(20),
            8 * upTo(sram ? 10 : 90), upTo(200));
        const auto findings =
            findingsOf(text + fmt::format("pixel_clock = {} MHz\n", upTo(sram ? 12 : 40)));
        if (std::smatch clock; std::regex_search(findings, clock, advice)) {
            ++advised;
            EXPECT_THAT(findingsOf(text + "pixel_clock = " + clock[1].str()),
                        Not(HasSubstr("pixel_clock")))
                << text << findings;
        }
    }
    EXPECT_GT(advised, 30);
}

} // namespace ssdfb::config
