#pragma once

#include <initializer_list>
#include <map>

#include "bus/bus_types.h"
#include "internal/ssd196x_commands.h"

namespace ssd::ssd196x
{

/// Commands and their parameters, which use D7..D0 on a bus of any width.
class CommandIo
{
public:
    /// `slow` suits a chip that runs from its crystal. It starts quick.
    CommandIo(std::unique_ptr<CommandBus> bus, const BusTiming &slow, const BusTiming &quick);

    CommandBus &bus() const { return *bus_; }
    void goSlowly() { setTiming(slow_); }
    void goQuickly() { setTiming(quick_); }

    /// For what is sent anew each time that it is needed.
    void put(Command command, std::span<const int> parameters = {});
    /// For a mode: guards against a lost or doubled write. Waits afterwards, if the command needs
    /// it.
    void send(Command command, std::span<const int> parameters);
    void send(Command command, std::initializer_list<int> parameters = {})
    {
        send(command, std::span(parameters));
    }

    /// Repeats one of the modes that send() could not make sure of. False if `n` is past the last.
    bool resend(int n);
    std::uint64_t revision() const { return revision_; }

    bool canRead() const { return bus_->canRead(); }
    /// Whether the chip's answers mean anything.
    void trustReads(bool trusted) { readsTrusted_ = trusted; }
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
    void whileAwake(Work work)
    {
        const bool wasDeep = deep_;
        leaveDeepSleep();
        work();
        if (wasDeep)
            enterDeepSleep();
        bus_->flush();
    }

private:
    struct Unconfirmed {
        std::vector<int> parameters;
        int repeatsLeft;
    };

    bool sendUntilStable(Command command, std::span<const int> parameters);
    void setTiming(const BusTiming &timing);

    std::unique_ptr<CommandBus> bus_;
    BusTiming slow_;
    BusTiming quick_;
    BusTiming timing_;
    bool deep_ = false;
    bool readsTrusted_ = false;
    std::map<Command, Unconfirmed> unconfirmed_;
    std::uint64_t revision_ = 0;
};

} // namespace ssd::ssd196x
