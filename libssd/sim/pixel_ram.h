#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "sim/colour.h"

namespace ssd::sim
{

/// A chip's frame buffer. It is filled only as far as it is used, since filling all of it would
/// take far longer than most runs of a fuzzer or a test.
class PixelRam
{
public:
    /// Makes it `size` pixels of one colour.
    void assign(std::size_t size, Colour colour)
    {
        size_ = size;
        unwritten_ = colour;
        used_.clear();
    }

    std::size_t size() const { return size_; }

    // What these return is valid until the next call of either.
    Colour &operator[](std::size_t address) { return usedUpTo(address + 1)[address]; }
    std::span<const Colour> subspan(std::size_t first, std::size_t count) const
    {
        return usedUpTo(first + count).subspan(first, count);
    }

private:
    std::span<Colour> usedUpTo(std::size_t end) const
    {
        if (end > used_.size()) [[unlikely]]
            used_.resize(std::max(end, std::min(2 * end, size_)), unwritten_);
        return used_;
    }

    std::size_t size_ = 0;
    Colour unwritten_ = blackColour;
    mutable std::vector<Colour> used_;
};

} // namespace ssd::sim
