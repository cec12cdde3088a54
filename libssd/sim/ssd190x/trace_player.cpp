#include "sim/ssd190x/trace_player.h"

#include <algorithm>

namespace ssd::sim::ssd190x
{

std::uint64_t SramTracePlayer::play(std::string_view keyword, std::span<const std::uint32_t> values)
{
    constexpr std::uint32_t highestAddress = (1 << 18) - 1;

    if (keyword != "reg" && keyword != "mem")
        throw Error("an SSD1905 or SSD1906 has no command bus: its traces use `reg` and `mem`");
    if (values.size() < 2 || values[0] > highestAddress)
        throw Error("`reg` and `mem` take an address of at most 3ffff, then what is written");
    std::uint32_t address = values[0];
    const auto words = values.subspan(1);

    if (keyword == "reg") {
        if (words.size() != 1 || words[0] > UINT8_MAX)
            throw Error("`reg` takes an address and one byte, as in `reg a0 00`");
        chip_.passCycle();
        chip_.writeByte(Space::Registers, address, static_cast<std::uint8_t>(words[0]));
        return 1;
    }

    if (address & 1 || std::ranges::max(words) > UINT16_MAX)
        throw Error("`mem` takes an even address and 16-bit words, as in `mem 1e0 f800 07e0`");
    for (std::uint32_t word : words) {
        chip_.passCycle();
        chip_.write(Space::Ram, address, static_cast<std::uint16_t>(word), BothLanes);
        address += 2;
    }
    return words.size();
}

} // namespace ssd::sim::ssd190x
