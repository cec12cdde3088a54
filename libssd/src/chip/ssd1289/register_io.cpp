#include "chip/ssd1289/register_io.h"

namespace ssd::ssd1289
{

void RegisterIo::send(Dc dc, Word value)
{
    const Word halves[] = {value >> 8 << unusedLines(), (value & 0xff) << unusedLines()};
    const Word whole = halves[0] << width_ / 2 | halves[1];
    bus_->write(dc, wordsEach() == 2 ? std::span<const Word>(halves) : std::span(&whole, 1));
}

void RegisterIo::set(Register index, int value)
{
    put(index, value);
    if (index == Register::Otp1) {
        // Or one lost index could bring a later value here, and 000Ah burns the fuses.
        park();
        park();
    } else if (index != Register::RamData) {
        std::erase_if(modes_, [&](const auto &mode) { return mode.first == index; });
        modes_.emplace_back(index, value);
        ++revision_;
    }
}

void RegisterIo::put(Register index, int value)
{
    select(index);
    send(Dc::Data, static_cast<Word>(value));
}

/// In two bytes each, a repeat would not help: a lost byte pairs the others wrongly.
void RegisterIo::putSurely(Register index, int value)
{
    if (wordsEach() == 1)
        select(index);
    put(index, value);
    if (wordsEach() == 1)
        send(Dc::Data, static_cast<Word>(value));
}

int RegisterIo::get(Register index)
{
    select(index);
    return receive(Dc::Data);
}

int RegisterIo::receive(Dc dc)
{
    Word words[2]{};
    bus_->reader()->read(dc, std::span(words).first(wordsEach()));
    const Word high = wordsEach() == 2 ? words[0] : words[0] >> width_ / 2;
    const Word low = words[wordsEach() - 1];
    return static_cast<int>((high >> unusedLines() & 0xff) << 8 | (low >> unusedLines() & 0xff));
}

} // namespace ssd::ssd1289
