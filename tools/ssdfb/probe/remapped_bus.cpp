#include "probe/remapped_bus.h"

namespace ssdfb::diagnosis
{

Word WiringHypothesis::remap(Word word, int width) const
{
    const auto farEnd = [&](int line) {
        switch (kind) {
        case Kind::Exchanged:
            return line == one ? other : line == other ? one : line;
        case Kind::Reversed:
            return width - 1 - line;
        case Kind::BytesExchanged:
            return (line + 8) % 16;
        default:
            return line;
        }
    };
    Word moved = 0;
    for (int line = 0; line < width; ++line)
        moved |= (word >> line & 1) << farEnd(line);
    return moved;
}

std::vector<WiringHypothesis> wrongWirings(int width)
{
    using enum WiringHypothesis::Kind;
    std::vector<WiringHypothesis> all{{DcInverted}, {Reversed}};
    if (width == 16)
        all.push_back({BytesExchanged});
    for (int one = 0; one < width; ++one)
        for (int other = one + 1; other < width; ++other)
            all.push_back({Exchanged, one, other});
    return all;
}

void RemappedBus::write(ssd::Dc dc, std::vector<Word> words)
{
    for (Word &word : words)
        word = hypothesis_.remap(word, width_);
    bus_.write(level(dc), words);
}

std::vector<Word> RemappedBus::read(int count)
{
    std::vector<Word> words(count);
    bus_.read(level(ssd::Dc::Data), words);
    for (Word &word : words)
        word = hypothesis_.remap(word, width_);
    return words;
}

ssd::Dc RemappedBus::level(ssd::Dc dc) const
{
    const bool inverted = hypothesis_.kind == WiringHypothesis::Kind::DcInverted;
    return (dc == ssd::Dc::Data) != inverted ? ssd::Dc::Data : ssd::Dc::Command;
}

} // namespace ssdfb::diagnosis
