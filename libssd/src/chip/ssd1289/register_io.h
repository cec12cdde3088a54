#pragma once

#include "chip/ssd1289/registers.h"

namespace ssd::ssd1289
{

/// Indexes and values of 16 bits, on a bus of any width (15.2).
class RegisterIo
{
public:
    RegisterIo(std::unique_ptr<CommandBus> bus, int width) : bus_(std::move(bus)), width_(width)
    {
        bus_->setTiming(busTiming);
    }

    CommandBus &bus() const { return *bus_; }
    /// The bus words of one index or value.
    int wordsEach() const { return width_ < 16 ? 2 : 1; }

    void select(Register index) { send(Dc::Command, static_cast<Word>(index)); }
    void set(Register index, int value);

    bool canRead() const { return bus_->reader() != nullptr; }
    int get(Register index);
    /// L7..L0 of the status word, which count the lines of the scan.
    int lineCounter() { return receive(Dc::Command) >> 8; }

private:
    void send(Dc dc, Word value);
    int receive(Dc dc);
    /// On 9 and 18 lines, each byte leaves the line below it unused.
    int unusedLines() const { return width_ % 9 == 0 ? 1 : 0; }

    std::unique_ptr<CommandBus> bus_;
    int width_;
};

} // namespace ssd::ssd1289
