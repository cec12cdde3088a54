#include "port/pins.h"

#include <algorithm>

namespace ssd
{

PinGroup::PinGroup(std::vector<int> bits) : bits_(std::move(bits))
{
    for (std::size_t bit = 0; bit < bits_.size(); ++bit)
        for (unsigned byte = 0; byte < 256; ++byte)
            if (byte >> bit % 8 & 1)
                table_.at(bit / 8)[byte] |= Pins{1} << bits_[bit];

    all_ = spread(~Word{0});
    const auto apart = [](int one, int next) { return next != one + 1; };
    if (!bits_.empty() && std::ranges::adjacent_find(bits_, apart) == bits_.end())
        shift_ = bits_.front();
}

Word PinGroup::gather(Pins levels) const
{
    Word word = 0;
    for (std::size_t bit = 0; bit < bits_.size(); ++bit)
        word |= static_cast<Word>(levels >> bits_[bit] & 1) << bit;
    return word;
}

} // namespace ssd
