#include "sim/ssd1289/registers.h"

#include <algorithm>

namespace ssd::sim::ssd1289
{

namespace
{

struct Register {
    Index index;
    std::string_view name;
    std::uint16_t afterReset = 0;
};

// With GAMAS[2:0] strapped to 000, and R01h's straps such that a plain module is upright.
constexpr std::array registerTable = std::to_array<Register>({
    {Oscillator, "Oscillation start"},
    {DriverOutput, "Driver output control", 0x233f},
    {DriveWaveform, "LCD drive AC control"},
    {Power1, "Power control 1", 0x6664},
    {Compare1, "Compare register 1"},
    {Compare2, "Compare register 2"},
    {DisplayControl, "Display control"},
    {FrameCycle, "Frame cycle control", 0x5308},
    {Power2, "Power control 2", 0x0004},
    {Power3, "Power control 3", 0x0009},
    {Power4, "Power control 4", 0x3200},
    {GateScanStart, "Gate scan start position"},
    {SleepMode, "Sleep mode", 0x0001},
    {EntryMode, "Entry mode", 0x6830},
    {GenericInterface, "Generic interface control", 0x00d0},
    {HorizontalPorch, "Horizontal porch", 0xef1c},
    {VerticalPorch, "Vertical porch", 0x0103},
    {Power5, "Power control 5", 0x0029},
    {RamData, "RAM data"},
    {WriteMask1, "RAM write data mask 1"},
    {WriteMask2, "RAM write data mask 2"},
    {FrameFrequency, "Frame frequency", 0x8000},
    {VcomOtp1, "VCOM OTP 1"},
    {VcomOtp2, "VCOM OTP 2"},
    {Gamma1, "Gamma control 1"},
    {Gamma2, "Gamma control 2", 0x0707},
    {Gamma3, "Gamma control 3", 0x0406},
    {Gamma4, "Gamma control 4"},
    {Gamma5, "Gamma control 5", 0x0103},
    {Gamma6, "Gamma control 6"},
    {Gamma7, "Gamma control 7", 0x0707},
    {Gamma8, "Gamma control 8"},
    {Gamma9, "Gamma control 9", 0x0404},
    {Gamma10, "Gamma control 10", 0x0006},
    {Scroll1, "Vertical scroll control 1"},
    {Scroll2, "Vertical scroll control 2"},
    {WindowColumns, "Horizontal RAM address position", 0xef00},
    {WindowTop, "Vertical RAM address start position"},
    {WindowBottom, "Vertical RAM address end position", 0x013f},
    {Screen1Start, "First window start"},
    {Screen1End, "First window end", 0x013f},
    {Screen2Start, "Second window start"},
    {Screen2End, "Second window end", 0x013f},
    {CursorX, "Set GDDRAM X address counter"},
    {CursorY, "Set GDDRAM Y address counter"},
});

// clang-format off
constexpr std::array analogueFields = std::to_array<std::pair<std::string_view, Field>>({
    {"CAD", {DriverOutput, {12}}}, {"FLD", {DriveWaveform, {12}}}, {"B/C", {DriveWaveform, {10}}},
    {"EOR", {DriveWaveform, {9}}}, {"NW", {DriveWaveform, {0, 8}}},
    {"DCT", {Power1, {12, 4}}}, {"BT", {Power1, {9, 3}}}, {"DC", {Power1, {4, 4}}},
    {"AP", {Power1, {1, 3}}}, {"VRC", {Power2, {0, 3}}}, {"VRH", {Power3, {0, 4}}},
    {"VCOMG", {Power4, {13}}}, {"VDV", VDV}, {"nOTP", {Power5, {7}}}, {"VCM", {Power5, {0, 6}}},
    {"PKP0", {Gamma1, {0, 3}}}, {"PKP1", {Gamma1, {8, 3}}},
    {"PKP2", {Gamma2, {0, 3}}}, {"PKP3", {Gamma2, {8, 3}}},
    {"PKP4", {Gamma3, {0, 3}}}, {"PKP5", {Gamma3, {8, 3}}},
    {"PRP0", {Gamma4, {0, 3}}}, {"PRP1", {Gamma4, {8, 3}}},
    {"PKN0", {Gamma5, {0, 3}}}, {"PKN1", {Gamma5, {8, 3}}},
    {"PKN2", {Gamma6, {0, 3}}}, {"PKN3", {Gamma6, {8, 3}}},
    {"PKN4", {Gamma7, {0, 3}}}, {"PKN5", {Gamma7, {8, 3}}},
    {"PRN0", {Gamma8, {0, 3}}}, {"PRN1", {Gamma8, {8, 3}}},
    {"VRP0", {Gamma9, {0, 4}}}, {"VRP1", {Gamma9, {8, 5}}},
    {"VRN0", {Gamma10, {0, 4}}}, {"VRN1", {Gamma10, {8, 5}}},
});
// clang-format on

constexpr std::array<int, 16> kilohertzByOsc{390, 0, 430, 0, 0,   470, 0,   0,
                                             510, 0, 548, 0, 587, 0,   626, 0};

} // namespace

std::string_view registerName(std::uint8_t index)
{
    static constexpr auto byIndex = [] {
        std::array<std::string_view, 256> table;
        table.fill("");
        for (const Register &known : registerTable)
            table[known.index] = known.name;
        return table;
    }();
    return byIndex[index];
}

Registers::Registers()
{
    for (const Register &known : registerTable)
        words_[known.index] = known.afterReset;
}

Frequency Registers::oscillator() const
{
    return {kilohertzByOsc[(*this)[OSC]] * std::int64_t{1000}};
}

std::map<std::string, int> Registers::analogueSettings() const
{
    std::map<std::string, int> settings;
    for (const auto &[name, field] : analogueFields)
        settings.emplace(name, (*this)[field]);
    return settings;
}

} // namespace ssd::sim::ssd1289
