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
    /// For a mode, which resend() will repeat.
    void set(Register index, int value);
    /// For what is sent anew each time that it is needed.
    void put(Register index, int value);
    /// Makes sure of a value, as far as this width allows, without remembering it.
    void putSurely(Register index, int value);
    /// Leaves an index that does no harm if the next is lost, and its value comes here.
    void park() { select(Register::CursorX); }

    /// Every mode with its value, in the order in which they were last set.
    const std::vector<std::pair<Register, int>> &modes() const { return modes_; }
    std::uint64_t revision() const { return revision_; }

    bool canRead() const { return bus_->canRead(); }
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
    std::vector<std::pair<Register, int>> modes_;
    std::uint64_t revision_ = 0;
};

} // namespace ssd::ssd1289
