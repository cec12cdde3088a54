#include "probe/readback_test.h"

#include <algorithm>

namespace ssdfb::diagnosis
{

std::vector<Word> ReadbackTest::answerTo(std::span<const Word> words, int pixels) const
{
    std::vector<Word> answer(read.wordsFor(pixels));
    const auto copyBit = [&](int from, int to) {
        const Word bit = words[from / written.lines] >> (written.lines - 1 - from % written.lines);
        answer[to / read.lines] |= (bit & 1) << (read.lines - 1 - to % read.lines);
    };
    for (int channel = 0, from = 0, to = 0; channel < 3 * pixels; ++channel) {
        const int bitsIn = written.channelBits[channel % 3];
        const int bitsOut = read.channelBits[channel % 3];
        for (int bit = 0; bit < std::min({bitsIn, bitsOut, ramBits}); ++bit)
            copyBit(from + bit, to + bit);
        from += bitsIn;
        to += bitsOut;
    }
    return answer;
}

std::vector<Word> ReadbackTest::keptBits(int pixels) const
{
    return answerTo(std::vector(written.wordsFor(pixels), lowBits(written.lines)), pixels);
}

} // namespace ssdfb::diagnosis
