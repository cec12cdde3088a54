// One start-up sequence, written in each of the styles that vendors use.
#include <fmt/format.h>

#include "samples.h"

namespace ssdfb::config
{

namespace
{

using Sequence = std::vector<std::pair<int, std::vector<int>>>;

// 9 MHz from a PLL of 100; 525 clocks with the picture at 43, and 286 lines with it at 12.
const Sequence ssd1963Sequence = {
    {0xe2, {0x1d, 0x02, 0x54}},
    {0xe0, {0x01}},
    {0xe0, {0x03}},
    {0x01, {}},
    {0xe6, {0x01, 0x70, 0xa3}},
    {0xb0, {0x20, 0x00, 0x01, 0xdf, 0x01, 0x0f, 0x00}},
    {0xb4, {0x02, 0x0c, 0x00, 0x2b, 0x09, 0x00, 0x00, 0x00}},
    {0xb6, {0x01, 0x1d, 0x00, 0x0c, 0x03, 0x00, 0x00}},
    {0x36, {0x0b}},
    {0xf0, {0x00}},
    {0x29, {}},
};

const Sequence ssd1289Sequence = {
    {0x00, {0x0001}}, {0x03, {0x6664}}, {0x0c, {0x0004}}, {0x0d, {0x080c}}, {0x0e, {0x2c00}},
    {0x1e, {0x00af}}, {0x01, {0x2b3f}}, {0x11, {0x6058}}, {0x44, {0xef00}}, {0x07, {0x0233}},
};

/// `command` and `value` are formats. `command` gets the command, the values in one list, and
/// their count; each value then goes through `value`, with its two bytes after it.
std::string coded(const Sequence &sequence, const std::string &command,
                  const std::string &value = {})
{
    std::string code;
    for (const auto &[index, values] : sequence) {
        code += fmt::format(fmt::runtime(command + "\n"), index,
                            fmt::format("{:#04x}", fmt::join(values, ", ")), values.size());
        for (const int each : values)
            code += fmt::format(fmt::runtime(value), each, each >> 8, each & 0xff);
    }
    return code;
}

std::string inCalls(const Sequence &sequence)
{
    return coded(sequence, "put({0:#x});", "give({0:#x});\n");
}

void expectSsd1963(const std::string &code)
{
    SCOPED_TRACE(code);
    const auto settings = settingsOfImport(code);
    EXPECT_EQ(settings.panel, (ssd::PanelSettings{.chip = ssd::Chip::Ssd1963,
                                                  .width = 480,
                                                  .height = 272,
                                                  .dataWidth = 24,
                                                  .rotate = 180,
                                                  .bgr = true}));
    EXPECT_EQ(settings.timing,
              (ssd::TimingSettings{ssd::Frequency{10'000'000}, ssd::Frequency{9'000'000}, 2, 10, 33,
                                   2, 4, 8}));
    EXPECT_EQ(settings.bus.width, 8);
}

void expectSsd1289(const std::string &code)
{
    SCOPED_TRACE(code);
    const auto settings = settingsOfImport(code);
    EXPECT_EQ(settings.panel, (ssd::PanelSettings{.rotate = 90, .bgr = true}));
    EXPECT_THAT(settings.ssd1289.power, ElementsAre(0x6664, 4, 0x080c, 0x2c00, 0xaf));
}

std::vector<std::string> inEveryStyle(const Sequence &sequence)
{
    const auto table = [](const std::string &rows) {
        return "static const T t[] PROGMEM = {\n" + rows + "};";
    };
    return {
        inCalls(sequence),
        "void Lcd::begin()\n{\n" +
            coded(sequence, "bus.a({0:#X}); delay(1); RS = 1;", "bus.b({0}); // x = 1\n") + "}",
        coded(sequence, "LCD->REG = {0:#x};", "LCD->RAM = {0:#x};\n"),
        coded(sequence, "*(volatile u16 *)0x6000 = {0};", "*(volatile u16 *)0x6002 = {0}u;\n"),
        coded(sequence, "write_index(g, {0});", "write_data(g, (uint16_t){0});\n"),
        coded(sequence, "out(0, {0});", "out(1, {0});\n"),
        coded(sequence, "out({0}, COMMAND);", "out({0}, DATA);\n"),
        replaced(coded(sequence, "send({0}, {1}); wait(5);") + "send(0, );", ", )", ")"),
        coded(sequence, "CHECK(tx(io, {0}, (uint8_t[]){{{1}}}, {2}));"),
        coded(sequence, "const uint16_t p{0}[] = {{{1}}};\nsend({0}, p{0}, sizeof(p{0}));"),
        coded(sequence, "self.cmd({0:#x}, bytearray([{1}]))  # it's Python"),
        table(coded(sequence, "{{REG, {0}}},", "{{VALUE, {0}}},\n")),
        table(coded(sequence, "{{{0}, {{{1}}}, {2}}},")),
        table(coded(sequence, "{{{0}, 0 /* ms */, {2}, {{{1}}}}},")),
        table(coded(sequence, "{{.cmd = {0}, .length = {2}, .data = {{{1}}}}},")),
        table(coded(sequence, "TFT_DELAY8, 10, ({0}), {2},", "{0},")),
        table(coded(sequence, "-2, 10, -1, {0},", "{0},") + "-3"),
    };
}

} // namespace

TEST(VendorCode, StartsAnSsd196xWhateverItsFunctionsAreCalled)
{
    for (const auto &code : inEveryStyle(ssd1963Sequence))
        expectSsd1963(code);
    expectSsd1963(replaced(coded(ssd1963Sequence, "send({0}, {2}, {1});"), ", )", ")"));

    const auto calls = inCalls(ssd1963Sequence);
    expectSsd1963(replaced(calls, "put(0xf0);\ngive(0x0);", "both(0xf0, 0);"));
    expectSsd1963(replaced(calls, "give(0x1);\ngive(0xdf);", "give_data16(479);"));
    expectSsd1963(replaced(calls, "put(0xe2);\ngive(0x1d);\ngive(0x2);\ngive(0x54);",
                           "slowPut(0xe2); slowGive(29); slowGive(2); slowGive(84);"));
    expectSsd1963(replaced(calls, "give(0x1d);\ngive(0x2);\ngive(0x54);",
                           "b[0] = 29; b[1] = 2; b[2] = 4; give(b, 3);"));
    expectSsd1963(replaced(calls, "give(0x1d);\ngive(0x2);\ngive(0x54);",
                           R"-(give((u8 *)"\x1d\x02\x54", 3);)-"));
}

TEST(VendorCode, StartsAnSsd1289WhateverItsFunctionsAreCalled)
{
    for (const auto &code : inEveryStyle(ssd1289Sequence))
        expectSsd1289(code);
    expectSsd1289(coded(ssd1289Sequence, "put({0});", "give({1}); give({2});"));
    expectSsd1289(coded(ssd1289Sequence, "put(0, {0});", "give({1}, {2});"));
    expectSsd1289("const uint16_t pairs[] = {" + coded(ssd1289Sequence, "{0}, {1}, 0xffff, 1,") +
                  "};");
}

TEST(VendorCode, NeedNotSetTheSsd1289sPower)
{
    EXPECT_EQ(
        settingsOfImport("reg(7, 0x33); reg(0x11, 0x6800); reg(2, 0x600); reg(1, 0x233f);").panel,
        (ssd::PanelSettings{.rotate = 180}));
}

TEST(VendorCode, WorksOutItsConstants)
{
    auto code = replaced(inCalls(ssd1963Sequence), "put(0xb0)", "put(SSD1963_SET_LCD_MODE)");
    code = replaced(code, "give(0x1);\ngive(0xdf);", "give((WIDTH - 1) >> 8); give(WIDTH - 1);");
    code = replaced(code, "give(0x1);\ngive(0xf);", "give(highByte(rows)); give(LOW_HALF(rows));");
    code = replaced(code, "give(0x2);\ngive(0xc);", "give(TOTAL / 256); give((uint8_t)TOTAL);");
    code = replaced(code, "give(0xb)", "give(Bgr | (WIDTH > 400 ? B0011 : 0))");
    const std::string header =
        "#ifndef LCD_H\n#define LCD_H\n#define PANEL 43\n"
        "#if PANEL == 70\n#define WIDTH 800\n#elif PANEL == 43\n#define WIDTH 480\n#endif\n"
        "#define TOTAL (WIDTH + \\\n 2 * 22)\n#define LOW_HALF(x) ((x) & 0xFF)\n"
        "enum { Right = 7, Bgr };\nunsigned int rows = 0417; /* give(1); */\n#endif\n";
    expectSsd1963(header + code + "#if 0\nput(0x36); give(0);\n#endif\n");
    EXPECT_THAT(refusalOf(code), AllOf(HasSubstr("'WIDTH'"), HasSubstr("header")));
}

TEST(VendorCode, IsFoundAmongOtherChipsAndFunctions)
{
    const auto ilitek =
        "put(0xb0); give(0); put(0xb6); give(10); give(130); give(39); put(0x36); give(0x48);";
    const auto calls = inCalls(ssd1963Sequence);
    expectSsd1963(
        fmt::format("void give(int x) {{ port = x; }}\nvoid init() {{ if (id == 0x9341) {{ {0} }} "
                    "else if (id == 0x1963) {{ {1} }} else {{ {0} }} }}\n"
                    "void turn() {{ put(0x36); give(0x20); }}",
                    ilitek, calls));
    expectSsd1963(fmt::format(
        "switch (model) {{ case A: {0} break; case B: {1} break; default: {0} }}", ilitek, calls));
    expectSsd1963("void clocks() {" + replaced(calls, "put(0xb0)", "} void screen() { put(0xb0)") +
                  "}");

    const auto either = replaced(calls, "give(0x20);", "if (wide) give(0x20); else give(0);");
    expectSsd1963(either);
    EXPECT_THAT(importText(either).notes, Contains(HasSubstr("B0h depends on a condition")));
}

TEST(VendorCode, IsNotGuessedAmongSeveralScreens)
{
    const auto calls = inCalls(ssd1963Sequence);
    const auto other = replaced(calls, "give(0x1);\ngive(0xdf);", "give(0x1);\ngive(0x3f);");
    const auto variants =
        "#if defined(WIDE)\n" + calls + "#elif defined(NARROW)\n" + other + "#endif\n";
    const auto functions = "void a() {" + calls + "} void b() {" + other + "}";
    for (const auto &code : {variants, functions})
        EXPECT_THAT(refusalOf(code),
                    AllOf(HasSubstr("2 different"), HasSubstr("480x272"), HasSubstr("320x272")));
    expectSsd1963("#define WIDE\n" + variants);
}

TEST(VendorCode, ForAnotherChipIsRefused)
{
    EXPECT_THAT(refusalOf("void ILI9341_Init() { put(0xb6); give(10); give(130); give(39); }"),
                HasSubstr("Ilitek"));
    EXPECT_THAT(refusalOf(replaced(inCalls(ssd1289Sequence), "0x2b3f", "0x30ef")),
                HasSubstr("found no"));
    EXPECT_THAT(refusalOf("int width = 800; /* name=x */ f(1);"), HasSubstr("found no"));
}

TEST(VendorCode, CannotMakeTheImportRunForEver)
{
    std::string macros = "#define M0 1\n";
    for (int n = 1; n < 60; ++n)
        macros += fmt::format("#define M{0} M{1} + M{1}\n", n, n - 1);
    EXPECT_THAT(refusalOf(macros + "put(M59);"), HasSubstr("too intricate"));
    EXPECT_THAT(refusalOf("put(" + std::string(20'000, '(') + std::string(20'001, ')')),
                HasSubstr("found no"));
}

} // namespace ssdfb::config
