#pragma once

#include <initializer_list>

#include "bus/bus_types.h"
#include "internal/ssd196x_commands.h"

namespace ssd::ssd196x
{

/// Commands and their parameters, which use D7..D0 on a bus of any width.
class CommandIo
{
public:
    /// `slow` suits a chip that runs from its crystal. The io starts quick.
    CommandIo(std::unique_ptr<CommandBus> bus, const BusTiming &slow, const BusTiming &quick);

    CommandBus &bus() const { return *bus_; }
    void goSlowly() { setPace(slow_); }
    void goQuickly() { setPace(quick_); }

    /// Waits afterwards, if the command needs it.
    void send(Command command, std::span<const int> parameters);
    void send(Command command, std::initializer_list<int> parameters = {})
    {
        send(command, std::span(parameters));
    }

    bool canRead() const { return bus_->reader() != nullptr; }

    template <std::size_t count>
    std::array<int, count> read(Command command)
    {
        std::array<int, count> answer{};
        read(command, answer);
        return answer;
    }
    void read(Command command, std::span<int> answer);

    void enterDeepSleep();
    void leaveDeepSleep();
    void assumeDeepSleep(bool deep) { deep_ = deep; }

    /// Does some work on a chip that may be in deep sleep, and leaves it as it was.
    template <typename Work>
    void visit(Work work)
    {
        const bool wasDeep = deep_;
        leaveDeepSleep();
        work();
        if (wasDeep)
            enterDeepSleep();
        bus_->flush();
    }

private:
    void setPace(const BusTiming &pace);

    std::unique_ptr<CommandBus> bus_;
    BusTiming slow_;
    BusTiming quick_;
    BusTiming pace_;
    bool deep_ = false;
};

} // namespace ssd::ssd196x
