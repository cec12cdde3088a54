#include <cstdio>
#include <fstream>
#include <sstream>

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include "rig.h"
#include "sim/replay.h"

namespace ssd::sim::test
{
namespace
{

const std::string vectorHeader = "$timescale 1ns $end $var wire 16 d DB[15:0] $end "
                                 "$var wire 1 c LCD_RS $end $var wire 1 w /WR $end ";
const std::string headerEnd = "$enddefinitions $end\n";

struct Listed {
    Replay replayed;
    std::vector<std::string> commands;
};

Listed listVcd(const std::string &text, const Module &module = ssd1289Module())
{
    std::istringstream vcd(text);
    Listed listed;
    listed.replayed = replayVcd(module, vcd, "a.vcd",
                                [&](const std::string &line) { listed.commands.push_back(line); });
    return listed;
}

/// R11h = 6070h, with strobes of this length.
std::string entryModeChanges(int strobe)
{
    return fmt::format("#0 $dumpvars b10001 d 0c 1w $end #1000 0w #{} 1w\r\n"
                       "#1200 b110000001110000 d 1c #1400 0w #{} 1w #2000",
                       1000 + strobe, 1400 + strobe);
}

TEST(Vcd, TakesVectorsAliasesAndAByteOrderMark)
{
    const Listed listed = listVcd("\xef\xbb\xbf" + vectorHeader + headerEnd + entryModeChanges(60));
    EXPECT_EQ(listed.commands, std::vector<std::string>{"11 Entry mode: 6070"});
    EXPECT_EQ(listed.replayed.cycles, 2U);
    EXPECT_EQ(namesOf(listed.replayed.violations), Names{});
}

TEST(Vcd, BlamesAStrobeOnlyIfSamplingCannotExplainIt)
{
    const auto brokenAt = [](const std::string &rate, int strobe) {
        const std::string comment =
            rate.empty() ? "" : "$comment Acquisition with 3/8 channels at " + rate + " $end ";
        return namesOf(listVcd(comment + vectorHeader + headerEnd + entryModeChanges(strobe))
                           .replayed.violations);
    };
    EXPECT_EQ(brokenAt("24 MHz", 42), Names{});
    EXPECT_EQ(brokenAt("500 MHz", 42), Names{"write-pulse-low"});
    EXPECT_EQ(brokenAt("", 42), Names{});
    EXPECT_EQ(brokenAt("", 20), Names{"write-pulse-low"});
}

TEST(Vcd, ListsWhatTheRealChipAnswered)
{
    const Listed listed = listVcd(
        vectorHeader + "$var wire 1 r nRD $end " + headerEnd +
        "#0 b0 d 0c 1w 1r #100 0w #200 1w #300 1c #400 0r #700 b1001001101000001 d #1000 1r");
    EXPECT_EQ(listed.commands, std::vector<std::string>{"00 Oscillation start -> 9341"});
    EXPECT_EQ(namesOf(listed.replayed.violations), Names{});
}

TEST(Vcd, WithAMistakeIsRefusedByLine)
{
    const std::string header = vectorHeader + headerEnd;
    for (const auto &[text, start] : std::vector<std::pair<std::string, std::string>>{
             {"", "a.vcd:1: the file ends before $enddefinitions"},
             {"cmd 2a", "a.vcd:1: `cmd` starts no section"},
             {"$var wire 1 ! wr", "a.vcd:1: the file ends before a section's $end"},
             {"$var wire x ! wr $end", "a.vcd:1: a $var needs"},
             {"$timescale 1 hour $end", "a.vcd:1: `1hour` is no timescale"},
             {headerEnd, "a.vcd:1: there is no $timescale"},
             {"$timescale 1 us $end $var wire 14 ! D $end $var wire 1 w WR# $end\n" + headerEnd,
              "a.vcd:2: the 8080 bus needs channels named d14, d15, dc; rename them in the "
              "analyser. The capture has `D`, `WR#`"},
             {header + "#5\n#4", "a.vcd:3: time runs backwards"},
             {header + "#18446744073709551615", "a.vcd:2: the capture lasts more than 30 days"},
             {header + "1q", "a.vcd:2: no $var has the identifier `q`"},
             {header + "hello", "a.vcd:2: `hello` is neither"}}) {
        try {
            listVcd(text);
            ADD_FAILURE() << "accepted " << text;
        } catch (const Error &error) {
            EXPECT_EQ(std::string(error.what()).substr(0, start.size()), start);
        }
    }
}

class Sigrok : public testing::Test
{
protected:
    void SetUp() override
    {
        if (outputOf("command -v sigrok-cli").empty())
            GTEST_SKIP() << "sigrok-cli is not installed";
    }
    void TearDown() override { std::remove(path_.c_str()); }

    /// Records R11h = 6070h and R4Eh = 00EFh, and runs sigrok-cli on the waveform.
    std::string onWaveform(const Module &module, const std::string &arguments)
    {
        Rig rig(module);
        rig.startSsd1289();
        std::ofstream vcd(path_);
        rig.board.recordTo(&vcd);
        rig.reg(0x11, 0x6070);
        rig.reg(0x4e, 0x00ef);
        rig.board.recordTo(nullptr);
        vcd.close();
        return outputOf("ulimit -c 0; sigrok-cli -i '" + path_ + "' " + arguments);
    }

private:
    const std::string path_ = fmt::format("{}ssd-sim-{}.vcd", testing::TempDir(), getpid());
};

TEST_F(Sigrok, DecodesOurSpi)
{
    EXPECT_EQ(onWaveform(ssd1289Module(BusType::Spi, 8),
                         "-I vcd -P spi:clk=sck:mosi=mosi:cs=cs -B spi=mosi"),
              std::string("\x00\x11\x60\x70\x00\x4e\x00\xef", 8));
}

TEST_F(Sigrok, DecodesOurParallelBus)
{
    // This decoder tells of a word only when the next one comes. In Debian 12 it also aborts as it
    // exits, even on sigrok's own demo input.
    EXPECT_EQ(
        onWaveform(ssd1289Module(BusType::Intel8080, 8),
                   "-I vcd -P parallel:clk=wr:d0=d0:d1=d1:d2=d2:d3=d3:d4=d4:d5=d5:d6=d6:d7=d7 "
                   "-A parallel=items 2>/dev/null | cut -d' ' -f2 | head -7 | paste -sd' '"),
        "00 11 60 70 00 4e 00\n");
}

TEST_F(Sigrok, WritesACaptureThatWeRead)
{
    const Listed listed = listVcd(onWaveform(ssd1289Module(), "-I vcd:downsample=40 -O vcd"));
    EXPECT_EQ(listed.commands, (std::vector<std::string>{"11 Entry mode: 6070",
                                                         "4e Set GDDRAM X address counter: 00ef"}));
    // The capture began after the chip had been woken.
    EXPECT_EQ(namesOf(listed.replayed.violations), Names{"access-in-sleep"});
}

} // namespace
} // namespace ssd::sim::test
