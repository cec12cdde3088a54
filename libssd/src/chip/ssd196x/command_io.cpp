#include "chip/ssd196x/command_io.h"

#include <algorithm>

#include "chip/ssd196x/clocks.h"

namespace ssd::ssd196x
{

CommandIo::CommandIo(std::unique_ptr<CommandBus> bus, const BusTiming &slow, const BusTiming &quick)
    : bus_(std::move(bus)), slow_(slow), quick_(quick)
{
    goQuickly();
}

void CommandIo::setPace(const BusTiming &pace)
{
    pace_ = pace;
    bus_->setTiming(pace);
}

void CommandIo::send(Command command, std::span<const int> parameters)
{
    const auto code = static_cast<Word>(command);
    bus_->write(Dc::Command, {&code, 1});
    if (!parameters.empty())
        bus_->write(Dc::Data,
                    {reinterpret_cast<const Word *>(parameters.data()), parameters.size()});
    if (command == Command::SoftReset || command == Command::EnterSleepMode ||
        command == Command::ExitSleepMode)
        bus_->wait(5ms);
}

void CommandIo::read(Command command, std::span<int> answer)
{
    send(command);
    bus_->reader()->read(Dc::Data, {reinterpret_cast<Word *>(answer.data()), answer.size()});
    std::ranges::transform(answer, answer.begin(), lowByte);
}

void CommandIo::enterDeepSleep()
{
    deep_ = true;
    send(Command::SetDeepSleep);
    bus_->flush();
}

/// Application note, 3.3. The PLL stands still until the second read.
void CommandIo::leaveDeepSleep()
{
    if (!deep_)
        return;
    Word dummies[2]{};
    bus_->setTiming(slow_);
    bus_->reader()->read(Dc::Data, dummies);
    bus_->wait(pllSettling);
    bus_->setTiming(pace_);
    deep_ = false;
}

} // namespace ssd::ssd196x
