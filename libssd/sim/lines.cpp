#include "sim/lines.h"

namespace ssd::sim
{

Lines lineOf(const Wiring &wiring, Signal signal)
{
    const auto wire = wiring.control.find(signal);
    return wire == wiring.control.end() ? 0 : lineBit(wire->second);
}

LineGroup::LineGroup(std::span<const int> lines) : lines_(lines.begin(), lines.end())
{
    for (std::size_t bit = 0; bit < lines.size(); ++bit) {
        mask_ |= lineBit(lines[bit]);
        const std::size_t byte = lines[bit] / 8;
        if (bitsOfByte_.size() <= byte)
            bitsOfByte_.resize(byte + 1);
        for (unsigned levels = 0; levels < bitsOfByte_[byte].size(); ++levels)
            bitsOfByte_[byte][levels] |= (levels >> lines[bit] % 8 & 1) << bit;
    }
}

Lines LineGroup::scatter(std::uint32_t value) const
{
    Lines levels = 0;
    for (std::size_t bit = 0; bit < lines_.size(); ++bit)
        if (value >> bit & 1)
            levels |= lineBit(lines_[bit]);
    return levels;
}

} // namespace ssd::sim
