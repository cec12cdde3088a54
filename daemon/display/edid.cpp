#include "display/edid.h"

#include <algorithm>
#include <cctype>
#include <numeric>

#include "display/bytes.h"
#include "display/gud.h"

namespace ssdfb::display
{

namespace
{

using Octet = std::uint8_t;
using EdidDescriptor = std::array<Octet, 18>;

enum DescriptorTag : Octet { Unused = 0x10, ProductName = 0xfc, SerialText = 0xff };

/// The ID that Linux gives to displays which have none registered. Three letters of 5 bits.
constexpr int vendorId = ('L' - '@') << 10 | ('N' - '@') << 5 | ('X' - '@');

/// Table 3.1.
struct [[gnu::packed]] EdidBlock {
    Octet header[8] = {0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00};
    Octet vendor[2] = {vendorId >> 8, vendorId & 0xff};
    std::uint16_t product = 1;
    std::uint32_t serialNumber = 0;
    Octet week = 0;
    Octet year = 2025 - 1990;
    Octet version[2] = {1, 4};
    Octet input;
    Octet centimetres[2];
    Octet gamma = 220 - 100;
    Octet features = 0x06; ///< sRGB, and the first timing is the native one
    Octet srgbPrimaries[10] = {0xee, 0x91, 0xa3, 0x54, 0x4c, 0x99, 0x26, 0x0f, 0x50, 0x54};
    Octet establishedTimings[3] = {};
    std::uint16_t noStandardTimings[8] = {0x101, 0x101, 0x101, 0x101, 0x101, 0x101, 0x101, 0x101};
    EdidDescriptor descriptors[4];
    Octet extensions = 0;
    Octet checksum = 0;
};
static_assert(sizeof(EdidBlock) == 128);

/// Two numbers of 12 bits: the low byte of each, then both high nibbles.
void putPair(Octet *to, int first, int second)
{
    to[0] = Octet(first);
    to[1] = Octet(second);
    to[2] = Octet(first >> 8 << 4 | second >> 8);
}

/// Table 3.21. The kernel takes its mode from Gud, so only the two sizes mean anything here.
EdidDescriptor detailedTiming(const MonitorInfo &monitor)
{
    // Parsers reject a clock below 10 MHz, so a small picture gets long blanking.
    const auto [width, height] = monitor.pixels;
    const ssd::Size total{std::max(width + 32, 480), std::max(height + 16, 360)};
    const int tensOfKilohertz = total.area() * refreshRate / 10'000;
    constexpr int porch = 4, sync = 4;
    constexpr Octet separateSync = 0x18;

    EdidDescriptor bytes{Octet(tensOfKilohertz), Octet(tensOfKilohertz >> 8)};
    putPair(&bytes[2], width, total.width - width);
    putPair(&bytes[5], height, total.height - height);
    bytes[8] = porch;
    bytes[9] = sync;
    bytes[10] = porch << 4 | sync;
    putPair(&bytes[12], monitor.millimetres.width, monitor.millimetres.height);
    bytes[17] = separateSync;
    return bytes;
}

/// Section 3.10.3.
EdidDescriptor textDescriptor(DescriptorTag tag, const std::string &text)
{
    EdidDescriptor bytes{0, 0, 0, tag, 0};
    const auto field = std::span(bytes).subspan(5);
    std::ranges::fill(field, ' ');
    const std::size_t length = std::min(text.size(), field.size());
    std::ranges::transform(text.substr(0, length), field.begin(),
                           [](Octet letter) { return std::isgraph(letter) ? letter : '_'; });
    if (length < field.size())
        field[length] = '\n';
    return bytes;
}

} // namespace

Edid makeEdid(const MonitorInfo &monitor)
{
    constexpr Octet digital = 0x80;
    const auto centimetres = [](int millimetres) { return Octet((millimetres + 5) / 10); };
    Edid edid = pack(EdidBlock{
        .input = Octet(digital | (monitor.bitsPerColour - 4) / 2 << 4),
        .centimetres = {centimetres(monitor.millimetres.width),
                        centimetres(monitor.millimetres.height)},
        .descriptors = {detailedTiming(monitor),
                        textDescriptor(ProductName, monitor.model),
                        textDescriptor(SerialText, monitor.serial),
                        {0, 0, 0, Unused}},
    });
    const auto subtract = [](int rest, std::byte byte) { return rest - int(byte); };
    edid.back() = std::byte(std::accumulate(edid.begin(), edid.end(), 0, subtract));
    return edid;
}

} // namespace ssdfb::display
