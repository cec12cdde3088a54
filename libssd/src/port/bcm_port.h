#pragma once

#include <algorithm>
#include <unistd.h>

#include "port/discovery.h"
#include "port/register_port.h"

namespace ssd
{

/// The GPIO block of the BCM2835 to BCM2711 (BCM2835 ARM Peripherals, 6.1).
namespace bcm
{
constexpr unsigned gpset0 = 0x1c;
constexpr unsigned gpclr0 = 0x28;
constexpr unsigned gplev0 = 0x34;
} // namespace bcm

template <typename Registers>
class BcmPort final : public RegisterPort
{
public:
    BcmPort(ClaimedLines claim, const HostTraits &host, Registers registers,
            std::shared_ptr<void> mapping = {})
        : RegisterPort(std::move(claim), host, std::move(mapping)), registers_(registers)
    {
    }

    void play(std::span<const Step> steps) override
    {
        for (const Step &step : steps) {
            const auto falling = static_cast<std::uint32_t>(levels_ & ~step.levels);
            const auto rising = static_cast<std::uint32_t>(~levels_ & step.levels);
            if (falling)
                registers_.store(bcm::gpclr0, falling);
            if (rising)
                registers_.store(bcm::gpset0, rising);
            repeatStore(registers_, bcm::gpset0, 0, step.hold - (falling || rising ? 1 : 0));
            levels_ = step.levels;
        }
    }

    void strobe(std::span<const Word> words, const Strobe &strobe) override
    {
        if (words.empty())
            return;
        withSpread([&](auto spread) {
            if (strobe.activeHigh)
                pulse<true>(words, strobe, spread);
            else
                pulse<false>(words, strobe, spread);
        });
        rememberData(words.back());
    }

    Pins read(Pins wanted) override { return registers_.load(bcm::gplev0, wanted) & wanted; }

private:
    /// A store moves pins one way only. The first starts the pulse and takes along the data pins
    /// that go the same way, the second moves the others, and the third ends the pulse.
    template <bool activeHigh, typename Spread>
    void pulse(std::span<const Word> words, const Strobe &strobe, Spread spread)
    {
        constexpr unsigned start = activeHigh ? bcm::gpset0 : bcm::gpclr0;
        constexpr unsigned end = activeHigh ? bcm::gpclr0 : bcm::gpset0;
        const Registers registers = registers_;
        const auto clock = static_cast<std::uint32_t>(strobe.clock);
        const auto data = static_cast<std::uint32_t>(pins().data.all());
        const auto against = [data](std::uint32_t levels) {
            return activeHigh ? levels ^ data : levels;
        };

        if (std::max({strobe.active, strobe.setup, strobe.idle}) <= 1) {
            std::uint32_t previous = against(static_cast<std::uint32_t>(levels_) & data);
            forEachWord(words, [&](const Word &word) {
                const std::uint32_t others = against(spread(word));
                registers.store(start, others ^ (data | clock));
                if (others & ~previous)
                    registers.store(end, others);
                registers.store(end, clock);
                previous = others;
            });
            return;
        }

        const Ticks settle = std::max({strobe.active - 1, strobe.setup, 1});
        const Ticks idle = std::max(strobe.idle, 1);
        for (const Word &word : words) {
            const std::uint32_t others = against(spread(word));
            registers.store(start, others ^ (data | clock));
            repeatStore(registers, end, others, settle);
            repeatStore(registers, end, clock, idle);
        }
    }

    Registers registers_;
};

struct Bcm {
    template <typename Registers>
    using Port = BcmPort<Registers>;

    static Mapping map()
    {
        constexpr std::size_t length = 0x1000;
        const auto address = bcmGpioAddress();
        if (access("/dev/gpiomem", F_OK) == 0 || !address)
            return mapDevice("/dev/gpiomem", length, 0, joinGpioGroup);
        return mapDevice(
            "/dev/mem", length, *address,
            "this kernel has no /dev/gpiomem, so run as root and boot with iomem=relaxed");
    }

    /// For the simulator. Nothing if the offset is no output register.
    static std::optional<Pins> afterStore(Pins levels, unsigned offset, Pins value)
    {
        if (offset == bcm::gpset0)
            return levels | value;
        return offset == bcm::gpclr0 ? std::optional(levels & ~value) : std::nullopt;
    }

    static constexpr GpioBlock block{32, bcm::gpset0, bcm::gplev0, 1, map};
};

} // namespace ssd
