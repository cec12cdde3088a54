#pragma once

#include <array>
#include <span>
#include <vector>

#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// Red, green and blue form one stream of bits, highest first, which is cut into words.
struct RamFormat {
    int code; ///< that selects it in the chip
    int lines;
    std::array<int, 3> channelBits;

    int pixelBits() const { return channelBits[0] + channelBits[1] + channelBits[2]; }
    int wordsFor(int pixels) const { return (pixels * pixelBits() + lines - 1) / lines; }
};

/// Pixels go into RAM in one format and come back in another, or the same.
struct ReadbackTest {
    RamFormat written;
    RamFormat read;
    int ramBits; ///< of a channel

    /// What a working chip answers for the first pixels of `words`. A bit that is not kept is 0.
    std::vector<Word> answerTo(std::span<const Word> words, int pixels) const;
    /// The bits of that answer which come from the words.
    std::vector<Word> keptBits(int pixels) const;
};

} // namespace ssdfb::diagnosis
