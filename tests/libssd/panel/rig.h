// The driver on a simulated board, pictures to show on it, and what the glass should then hold.
#pragma once

#include <random>

#include <gtest/gtest.h>

#include "internal/simulation.h"

namespace ssd::test
{

using Random = std::mt19937;

/// From 0 to count - 1, and the same with every standard library.
inline int below(int count, Random &random)
{
    return static_cast<int>(random() % static_cast<unsigned>(count));
}

/// A source picture.
class Picture
{
public:
    explicit Picture(Size size, PixelFormat format = PixelFormat::Rgb565);

    Frame frame() const { return {bytes_, size_, format_}; }
    Size size() const { return size_; }
    PixelFormat format() const { return format_; }

    /// `raw` is in the picture's format.
    void fill(const Rect &rect, std::uint32_t raw);
    void noise(const Rect &rect, Random &random);
    /// Rows `top` to `bottom` take what was `by` rows below each, where that is among them.
    void scroll(int top, int bottom, int by);
    /// One of the things that programs do. Returns a rectangle that holds the change.
    Rect changeSomehow(Random &random);

    /// 0x00RRGGBB; the low bits of RGB565 are clear.
    std::uint32_t colour(int x, int y) const;

private:
    std::byte *at(int x, int y);

    Size size_;
    PixelFormat format_;
    std::vector<std::byte> bytes_;
};

Settings ssd1289();
/// With timings that give about 60 Hz.
Settings ssd196x(Size glass = {64, 48}, Chip chip = Chip::Ssd1963);

/// Gives the wires that the settings have, or would get on the simulator, other pins.
void shufflePins(Settings &settings, Random &random);

class Rig
{
public:
    explicit Rig(const Settings &settings);

    /// Starts a new driver on the same board, as a restart of the daemon does.
    void reopen();

    /// Whether the glass equals the picture, turned as the settings say, in the bits of `mask`.
    testing::AssertionResult shows(const Picture &picture, std::uint32_t mask = 0xf8fcf8) const;
    testing::AssertionResult brokeNoRule() const;

    Settings settings;
    sim::Board board;
    std::vector<std::string> warnings;
    std::unique_ptr<Panel> panel;
};

} // namespace ssd::test
