// The tests give registers by their numbers in the datasheets, so as not to trust the model's
// names.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "sim/ssd190x/cpu_bus.h"
#include "sim/ssd190x/front_end.h"

namespace ssd::sim::ssd190x
{

using Writes = std::vector<std::pair<int, int>>;
using Names = std::vector<std::string>;

inline constexpr std::uint32_t black = 0;
inline constexpr std::uint32_t white = 0xffffff;
inline constexpr std::uint32_t red = 0xff0000;
inline constexpr std::uint32_t green = 0x00ff00;
inline constexpr std::uint32_t blue = 0x0000ff;

inline Module moduleOf(Size glass = {64, 32}, Chip chip = Chip::Ssd1906,
                       GlassType type = GlassType::Tft, int lines = 18)
{
    return {.chip = chip,
            .glassType = type,
            .glass = glass,
            .dataWidth = lines,
            .crystal = 40_MHz,
            .bus = BusType::Sram};
}

/// A module on a CPU's bus.
struct Rig {
    explicit Rig(const Module &fitted = moduleOf(), std::endian order = std::endian::little,
                 const Wiring *wiring = nullptr)
        : module(fitted), front(makeSsd190x(module, wiring, context)), cpu(*front.model, order)
    {
        paintItBlack();
    }

    /// Clears the LUT and the RAM that the tests show, then starts afresh.
    void paintItBlack()
    {
        wake();
        const int bytes = std::clamp(module.glass.area() * 2, 0x3000, get(0x01) * 4096);
        for (int address = 0; address < bytes; address += 2)
            cpu.write16(Space::Ram, address, 0);
        for (int index = 0; index < 256; ++index)
            setLut(index, black);
        front.model->reset();
        context.rules = {};
    }

    void set(const Writes &writes)
    {
        for (const auto &[address, value] : writes)
            cpu.write8(Space::Registers, address, static_cast<std::uint8_t>(value));
    }

    void setWide(int address, int value, int bytes = 2)
    {
        for (int byte = 0; byte < bytes; ++byte)
            set({{address + byte, value >> 8 * byte}});
    }

    int get(int address) { return cpu.read8(Space::Registers, address); }

    void poke(int address, const std::vector<int> &bytes)
    {
        for (int byte : bytes)
            cpu.write8(Space::Ram, address++, static_cast<std::uint8_t>(byte));
    }

    void setLut(int index, std::uint32_t color)
    {
        setWide(0x08, static_cast<int>(color), 3);
        set({{0x0b, index}});
    }

    /// A legal mode, still in power saving: PCLK 10 MHz, HT = width + 32, VT = height + 8, VDPS 4.
    /// Colours 1 to 4 are red, green, blue and white.
    void configure(int depth = 8, int panelType = 0x61)
    {
        const auto [width, height] = module.glass;
        if (module.chip == Chip::Ssd1906)
            set({{0x134, 0}});
        set({{0x05, 0x32}, {0x10, panelType}, {0x12, width / 8 + 3}, {0x14, width / 8 - 1}});
        set({{0x16, 4}, {0x1e, 4}, {0x70, std::countr_zero(static_cast<unsigned>(depth))}});
        setWide(0x18, height + 7);
        setWide(0x1c, height - 1);
        setWide(0x78, width * depth / 32);
        int index = 0;
        for (std::uint32_t color : {red, green, blue, white})
            setLut(++index, color);
    }

    void wake() { set({{0xa0, 0}}); }

    void start(int depth = 8, int panelType = 0x61)
    {
        configure(depth, panelType);
        wake();
    }

    Image glass() const { return front.model->glass(); }
    Outputs outputs() const { return front.model->outputs(); }

    Names broken() const
    {
        Names names;
        for (const Violation &violation : context.rules.broken())
            names.push_back(violation.rule);
        return names;
    }

    Module module;
    SimContext context;
    FrontEnd front;
    CpuBus cpu;
};

} // namespace ssd::sim::ssd190x
