#include "samples.h"

namespace ssdfb::config
{

using namespace std::string_literals;

TEST(Mistakes, OneSlipGivesOneMessageWithItsCure)
{
    const struct {
        std::string from, to;
        int line;
        std::string words;
    } slips[] = {
        {"[timing]", "[timings]", 6, "did you mean [timing]?"},
        {"[timing]", "[timing", 6, "closing ]"},
        {"[timing]", "[timing] x = 1", 6, "a line of its own"},
        {"[panel]\nchip = ssd1963", "chip = ssd1963\n[panel]", 1, "put it under [panel]"},
        {"wr = 24", "wr = 24\n[audio]\nirq = 4\nswap = yes", 22, "unknown section 'audio'"},
        {"height", "hieght", 4, "did you mean height?"},
        {"chip", "chpi", 2, "did you mean chip?"},
        {"dc =", "RS =", 20, "did you mean dc?"},
        {"bgr", "frobnicate", 5, "use preset, chip, type"},
        {"wr = 24", "wr = 24\nrotate = 90", 22, "move it to [panel]"},
        {"[pins]\ndata = 8-23", "data = 8-23\n[pins]", 18, "move it to [pins]"},
        {"height = 480", "height 480", 4, "is not 'key = value'"},
        {"height = 480", "height 480 ; was = 272", 4, "is not 'key = value'"},
        {"8-23", "8-23,\n   26", 20, "'26' is not 'key = value'"},
        {"height = 480", "height =  ; later", 4, "'height' has no value"},
        {"480", "\"480", 4, "lacks the quote"},
        {"480", "\"48\"0", 4, "after its closing quote"},
        {"480", "48\0000"s, 4, "not a whole number"},
        {"bgr = yes", "Width = 800", 5, "twice, here and on line 3"},
        {"800", "80O", 3, "[panel] width: '80O' is not a whole number"},
        {"bgr = yes", "rotate = 45", 5, "0, 90, 180 or 270"},
        {"ssd1963", "ssd1936", 2, "did you mean ssd1963?"},
        {"ssd1963", "ILI9341", 2, "look like the SSD1289's"},
        {"chip = ssd1963", "", 1, "[panel] chip is missing"},
        {"8080", "i8080", 16, "did you mean 8080?"},
        {"width = 16", "width = sixteen", 17, "not a whole number"},
        {"8-23", "8;9;10", 19, "'8;9;10'"},
        {"33.3 MHz", "33.3", 8, "needs a unit"},
        {"wr = 24", "wr = 24\n[sim]\npng = caf\xe9.png", 23, "UTF-8"},
        {"wr = 24", "wr = 24\n[source]\npath = a", 22, "[source] type is missing"},
        {"wr = 24", "wr = 24\n[source]\ntype = file", 22, "[source] path is missing"},
    };
    for (const auto &slip : slips) {
        EXPECT_THAT(mistakesOf(replaced(sample, slip.from, slip.to)),
                    ElementsAre(onLine(slip.line, slip.words)))
            << slip.to;
    }
}

TEST(Mistakes, WhatTheLibraryFindsIsPutOnItsLine)
{
    EXPECT_THAT(mistakesOf(replaced(sample, "8-23", "8-22")),
                ElementsAre(onLine(19, "[pins] data", "16")));
    EXPECT_THAT(mistakesOf(replaced(sample, "33.3", "333")), ElementsAre(onLine(8, "pixel_clock")));
    EXPECT_THAT(mistakesOf(replaced(sample, "height = 480", "")), ElementsAre(onLine(1, "height")));
    EXPECT_THAT(mistakesOf(replaced(sample, "wr = 24", "")), ElementsAre(onLine(18, "wr")));
    EXPECT_THAT(readText(sample).warnings, Contains(onLine(19, "warning: ", "UART")));
}

TEST(Mistakes, AllComeInOnePassByLine)
{
    auto text = replaced(sample, "bgr = yes", "bgr = maybe");
    text = replaced(text, "33.3", "333");
    text = replaced(text, "vsync_len", "vsync_length");
    text = replaced(text, "dc = 25", "dc = 23") + "oops\n";
    EXPECT_THAT(mistakesOf(text),
                ElementsAre(onLine(5, "bgr"), onLine(8, "pixel_clock"), onLine(13, "vsync_len?"),
                            onLine(20, "23"), onLine(22, "oops")));
}

TEST(Mistakes, AnUnknownChipHidesOnlyWhatDependsOnIt)
{
    EXPECT_THAT(mistakesOf(replaced(replaced(sample, "1963", "1999"), "8-23", "8-22")),
                ElementsAre(onLine(2, "chip"), onLine(19, "data")));
}

TEST(Mistakes, AnUnknownBusWidthLeavesThePinsUnjudged)
{
    EXPECT_THAT(
        mistakesOf(replaced(replaced(sample, "width = 16", "width = 8bit"), "8-23", "8-15")),
        ElementsAre(onLine(17, "8bit")));
}

TEST(Mistakes, OnlyTheDaemonNeedsASource)
{
    EXPECT_THAT(mistakesOf(sample), IsEmpty());
    EXPECT_THAT(mistakesOf(sample, {}, Needs::PanelAndSource),
                ElementsAre(onLine(1, "[source] type is missing")));
}

TEST(Mistakes, AnEmptyFileLacksItsChipFirst)
{
    EXPECT_THAT(mistakesOf("").at(0), onLine(1, "chip is missing", "ssd1289"));
}

TEST(Mistakes, TheUsersTextCannotActOnATerminal)
{
    EXPECT_THAT(mistakesOf(replaced(sample, "yes", "\x1b[2J{}%n\xc2\x9b")),
                ElementsAre(onLine(5, R"('\x1b[2J{}%n\xc2\x9b')")));
    EXPECT_LT(mistakesOf(replaced(sample, "yes", std::string(50'000, 'y'))).at(0).size(), 200U);
}

TEST(Mistakes, AFileThatIsNoConfigIsNotListedInFull)
{
    const auto mistakes = mistakesOf(replaced(std::string(5000, '\n'), "\n", "junk\n"));
    EXPECT_EQ(mistakes.size(), 101U);
    EXPECT_THAT(mistakes.back(), HasSubstr("stopped after 100"));
}

} // namespace ssdfb::config
