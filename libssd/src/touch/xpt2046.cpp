#include "touch/xpt2046.h"

#include <algorithm>

namespace ssd::xpt2046
{
namespace
{

// Control bytes for differential conversions of 12 bits (Table 6).
constexpr std::uint8_t measureX = 0xd0;
constexpr std::uint8_t measureY = 0x90;
constexpr std::uint8_t measureZ1 = 0xb0;
constexpr std::uint8_t measureZ2 = 0xc0;
/// PD0 keeps the plate driven between conversions, and PENIRQ# disabled.
constexpr std::uint8_t keepPowered = 0x01;

/// The control byte, then a busy bit, 12 bits of result and three zeros (Figure 12).
constexpr std::size_t bytesPerConversion = 3;

/// Runs the conversions under one CS#, and takes the pressure from the last four.
template <std::size_t count>
std::array<int, count> convert(TouchBus &bus, const std::uint8_t (&controls)[count],
                               Reading &reading)
{
    std::array<std::uint8_t, count * bytesPerConversion> bytes{};
    for (std::size_t n = 0; n < count; ++n)
        bytes[n * bytesPerConversion] = controls[n] | (n + 1 < count ? keepPowered : 0);
    bus.transfer(bytes);

    std::array<int, count> results{};
    int everSet = 0;
    int alwaysSet = 0xffff;
    for (std::size_t n = 0; n < count; ++n) {
        const int word = bytes[n * bytesPerConversion + 1] << 8 | bytes[n * bytesPerConversion + 2];
        results[n] = word >> 3 & 0xfff;
        everSet |= word;
        alwaysSet &= word;
    }
    reading.answer = alwaysSet == 0xffff ? TouchAnswer::AllOnes
                     : everSet == 0      ? TouchAnswer::AllZeros
                     : everSet & 7       ? TouchAnswer::Garbled
                                         : TouchAnswer::Valid;
    reading.z1 = results[count - 3];
    reading.z2 = results[count - 1];
    return results;
}

/// Returns the median of five conversions.
int medianOf(std::span<int, 5> results, int &spread)
{
    std::ranges::sort(results);
    spread = std::max(spread, results[3] - results[1]);
    return results[2];
}

} // namespace

// The first conversion of each channel only lets the plate settle.

Reading readPressure(TouchBus &bus)
{
    Reading reading;
    convert(bus, {measureZ1, measureZ1, measureZ2, measureZ2}, reading);
    return reading;
}

Reading readPositionAndPressure(TouchBus &bus)
{
    Reading reading;
    auto results = convert(bus,
                           {measureX, measureX, measureX, measureX, measureX, measureX, //
                            measureY, measureY, measureY, measureY, measureY, measureY, //
                            measureZ1, measureZ1, measureZ2, measureZ2},
                           reading);
    reading.point = {medianOf(std::span(results).subspan<1, 5>(), reading.spread),
                     medianOf(std::span(results).subspan<7, 5>(), reading.spread)};
    return reading;
}

} // namespace ssd::xpt2046
