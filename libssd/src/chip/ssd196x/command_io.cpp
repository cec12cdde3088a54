#include "chip/ssd196x/command_io.h"

#include <algorithm>
#include <utility>

#include "chip/controller.h"
#include "chip/ssd196x/clocks.h"

namespace ssd::ssd196x
{

namespace
{

/// Section 8: from set_lcd_mode on, the code after a command's reads its parameters back.
bool hasGetCommand(Command command)
{
    return command >= Command::SetLcdMode && command <= Command::SetLshiftFreq &&
           static_cast<int>(command) % 2 == 0;
}

} // namespace

CommandIo::CommandIo(std::unique_ptr<CommandBus> bus, const BusTiming &slow, const BusTiming &quick)
    : bus_(std::move(bus)), slow_(slow), quick_(quick)
{
    goQuickly();
}

void CommandIo::setTiming(const BusTiming &timing)
{
    timing_ = timing;
    bus_->setTiming(timing);
}

void CommandIo::put(Command command, std::span<const int> parameters)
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

/// A command with one parameter or none either acts rightly or not at all, so twice is enough. With
/// more, a lost one shifts the others.
void CommandIo::send(Command command, std::span<const int> parameters)
{
    put(command, parameters);
    if (parameters.size() <= 1) {
        put(command, parameters);
        return;
    }
    if (readsTrusted_ && hasGetCommand(command) && sendUntilStable(command, parameters)) {
        unconfirmed_.erase(command);
    } else if (command == Command::SetPartialArea ||
               (hasGetCommand(command) && command != Command::SetPllMn)) {
        Unconfirmed &mode = unconfirmed_[command];
        mode.parameters.assign(parameters.begin(), parameters.end());
        mode.repeatsLeft = 2;
        ++revision_;
    }
}

/// No dump of what real chips answer was found, so one answer is compared only with the next.
bool CommandIo::sendUntilStable(Command command, std::span<const int> parameters)
{
    const auto ask = [&] {
        std::array<int, 9> answer{};
        read(static_cast<Command>(static_cast<int>(command) + 1),
             std::span(answer).first(std::min(parameters.size(), answer.size())));
        return answer;
    };
    auto answer = ask();
    return passesWithRetries([&] {
        put(command, parameters);
        const auto before = std::exchange(answer, ask());
        return answer == before;
    });
}

bool CommandIo::resend(int n)
{
    if (n >= std::ssize(unconfirmed_))
        return false;
    auto &[command, mode] = *std::next(unconfirmed_.begin(), n);
    if (mode.repeatsLeft > 0) {
        put(command, mode.parameters);
        bus_->flush();
        --mode.repeatsLeft;
    }
    return true;
}

void CommandIo::read(Command command, std::span<int> answer)
{
    put(command);
    bus_->reader()->read(Dc::Data, {reinterpret_cast<Word *>(answer.data()), answer.size()});
    std::ranges::transform(answer, answer.begin(), lowByte);
}

void CommandIo::enterDeepSleep()
{
    deep_ = true;
    put(Command::SetDeepSleep);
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
    bus_->setTiming(timing_);
    deep_ = false;
}

} // namespace ssd::ssd196x
