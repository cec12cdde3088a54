#include "sim/ssd190x/checks.h"

#include <fmt/core.h>

namespace ssd::sim::ssd190x
{

namespace
{

/// Reports a rule unless its condition holds.
struct RuleCheck {
    Rules &rules;

    template <typename... Values>
    void operator()(bool holds, std::string_view rule, fmt::string_view detail,
                    const Values &...values) const
    {
        if (!holds)
            rules.report(rule,
                         [&] { return fmt::vformat(detail, fmt::make_format_args(values...)); });
    }
};

void checkClocks(const Mode &mode, int depth, RuleCheck require)
{
    const double clki = static_cast<double>(mode.clki.hertz) / 1e6;
    const double mclk = mode.memoryHertz() / 1e6;
    const double pclk = mode.pixelHertz() / 1e6;
    require(clki <= 66, "clki-too-fast", "CLKI is {:g} MHz, above 66 MHz (Table 10-1)", clki);
    require(mclk <= 55, "mclk-too-fast", "MCLK is {:g} MHz, above 55 MHz (Table 10-3)", mclk);
    require(pclk <= 55, "pclk-too-fast", "PCLK is {:g} MHz, above 55 MHz (Table 10-3)", pclk);
    require(pclk > 0, "no-auxclk", "PCLK comes from AUXCLK, which is tied low (Table 7-3)");
    require(pclk == 0 || mode.pixelDivider * 8 >= mode.memoryDivider * depth, "mclk-too-slow",
            "MCLK is {:g} MHz, but a PCLK of {:g} MHz at {} bpp needs {:g} MHz (Table 11-4)", mclk,
            pclk, depth, pclk * depth / 8);
}

void checkTiming(const Registers &registers, const Mode &mode, RuleCheck require)
{
    const Axis &h = mode.horizontal;
    const Axis &v = mode.vertical;
    const int spare = mode.kind == PanelKind::Stn ? registers.variant().stnSpareLines : 0;
    require(h.start + h.period < h.total, "horizontal-total",
            "HDPS {} + HDP {} is not below HT {} (10.4)", h.start, h.period, h.total);
    require(v.start + v.period + spare < v.total, "vertical-total",
            "VDPS {} + VDP {}{} is not below VT {} (10.4)", v.start, v.period, spare ? " + 1" : "",
            v.total);
    require(h.period >= 32, "width-too-small", "HDP is {}, below 32 (Table 10-14)", h.period);
    require(v.period >= 2, "height-too-small", "VDP is {}, below 2 (Table 10-14)", v.period);
    require(!ReadOrder(registers).sideways || h.period <= 512, "rotated-width",
            "HDP is {}, above the 512 that can be turned by 90 or 270 degrees (7.2.4, REG[14h])",
            h.period);
    require(h.pulseStart <= h.total && h.pulseWidth < h.total, "line-pulse",
            "LLINE, from {} for {}, does not fit HT {} (Figure 10-12)", h.pulseStart, h.pulseWidth,
            h.total);

    const int start = registers[FrameStartOffset];
    const int stop = registers[FrameStopOffset];
    require(v.pulseStart < v.total && v.pulseWidth < v.total && start < h.total && stop < h.total,
            "frame-pulse",
            "LFRAME, from line {} for {} with offsets {} and {}, does not fit VT {} and HT {} "
            "(Figure 10-12)",
            v.pulseStart, v.pulseWidth, start, stop, v.total, h.total);
    require(mode.kind != PanelKind::Tft || h.lead() <= 250, "line-to-enable",
            "LDEN comes {} clocks after LLINE, above 250 (Table 10-19, t6)", h.lead());
}

void checkHrTft(const Registers &registers, const Mode &mode, RuleCheck require)
{
    const bool large = registers[bits::largeHrTft];
    const bool is160 = mode.size() == Size{160, 160};
    const bool is320 = mode.size() == Size{320, 240};
    require(large ? is320 || (registers.variant().extended && !is160) : is160, "hr-tft-resolution",
            "REG[10h] bit 3 is {:d}, which is not for {}x{} (Table 7-5)", large, mode.size().width,
            mode.size().height);

    const int ht = mode.horizontal.total;
    const int vt = mode.vertical.total;
    require(!is320 || (ht >= 400 && ht <= 440 && vt >= 245 && vt <= 330), "hr-tft-total",
            "HT is {} and VT {}; 320x240 needs 400 to 440 and 245 to 330 (Tables 10-22, 10-23)", ht,
            vt);

    if (!large || !registers[bits::gpioProgrammed] || !registers.variant().extended)
        return;
    const auto requireOrder = [&](int gpio, Reg start, Reg stop) {
        require(registers[stop] >= registers[start], "hr-tft-pulse",
                "GPIO{} stops at {}, before its start at {} (7.2.4)", gpio, registers[stop],
                registers[start]);
    };
    requireOrder(0, Gpio0Start, Gpio0Stop);
    if (registers[bits::gpio1Programmed])
        requireOrder(1, Gpio1Start, Gpio1Stop);
}

} // namespace

void checkValue(const Registers &registers, std::uint32_t address, Rules &rules)
{
    const auto require = [&](bool holds, std::string_view why) {
        RuleCheck{rules}(holds, "reserved-value", "REG[{:02X}h] = {:02X}h: {}", address,
                         registers.read(address), why);
    };
    const Variant &variant = registers.variant();
    switch (address) {
    case PanelType: {
        const Mode mode(registers, {});
        require(mode.kind != PanelKind::Reserved, "no such panel type (Table 7-6)");
        require(mode.dataWidth != 0, "no such data width (Table 7-4)");
        break;
    }
    case LinePulseStart:
    case LinePulseStart + 1:
        require(registers[LinePulseStart] <= variant.maxLineStart,
                "LLINE starts at 3FEh at most (7.2.4)");
        break;
    case FramePulseWidth:
        require(registers[bits::frameWidth] <= variant.maxFrameWidth,
                "the LFRAME width bits are 6 at most (7.2.4)");
        break;
    case DisplayMode:
        require(depthOf(registers) != 0, "no such colour depth (Table 7-8)");
        break;
    case CommandInit:
        require(registers[CommandInit] == 0, "it must be 0 (7.2.8)");
        break;
    default:
        break;
    }
}

void checkMode(const Registers &registers, const Mode &mode, const Module &module, Rules &rules)
{
    const RuleCheck require{rules};
    checkClocks(mode, depthOf(registers), require);
    checkTiming(registers, mode, require);
    if (mode.kind == PanelKind::HrTft)
        checkHrTft(registers, mode, require);
    require(mode.suits(module), "glass-mismatch",
            "REG[10h] = {:02X}h at {}x{} does not suit this LCD, {}x{} on {} lines (7.2.4)",
            registers[PanelType], mode.size().width, mode.size().height, module.glass.width,
            module.glass.height, module.dataWidth);
}

void checkLayers(const Registers &registers, const Window &main, Size glass, bool bigEndian,
                 Rules &rules)
{
    const RuleCheck require{rules};
    const Variant &variant = registers.variant();
    const auto requireInRam = [&](std::string_view layer, WordRange words, int section) {
        require(words.first >= 0 && words.last < variant.ramBytes / 4, "scan-outside-ram",
                "{} shows bytes {} to {}, but the {} has {} (section {})", layer, words.first * 4,
                words.last * 4 + 3, variant.name, variant.ramBytes, section);
    };
    requireInRam("the main window", main.words(), 18);
    if (const auto floating = floatingWindow(registers, glass))
        requireInRam("the floating window", floating->words(), 19);

    const int depth = depthOf(registers);
    for (int index : {0, 1}) {
        if (!registers[bits::cursorEnable.at(index)])
            continue;
        const Cursor cursor(registers, index);
        const Rect &area = cursor.area();
        require(depth >= 4, "cursor-depth", "a cursor needs 4 bpp or more, not {} (section 20)",
                depth);
        require(area.width <= variant.maxCursorSide && area.height <= variant.maxCursorSide,
                "cursor-size", "a cursor of {}x{} is above {} pixels a side (section 20)",
                area.width, area.height, variant.maxCursorSide);
        requireInRam("a cursor", cursor.words(), 20);
    }

    require(!bigEndian || registers[bits::byteSwap] == (depth == 16), "big-endian-swap",
            "on a big-endian bus REG[71h] bit 6 must be {:d} at {} bpp (16.1)", depth == 16, depth);
}

} // namespace ssd::sim::ssd190x
