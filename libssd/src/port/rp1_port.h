#pragma once

#include <algorithm>

#include "port/discovery.h"
#include "port/register_port.h"

namespace ssd
{

/// The registered I/O block of bank 0 (RP1 Peripherals, 3.3), from the start of /dev/gpiomem0.
namespace rp1
{
constexpr unsigned rioOut = 0x10000;
constexpr unsigned rioIn = rioOut + 8;
constexpr unsigned rioOutXor = rioOut + 0x1000;
} // namespace rp1

template <typename Registers>
class Rp1Port final : public RegisterPort
{
public:
    Rp1Port(ClaimedLines claim, const HostTraits &host, Registers registers,
            std::shared_ptr<void> mapping = {})
        : RegisterPort(std::move(claim), host, std::move(mapping)), registers_(registers)
    {
    }

    void play(std::span<const Step> steps) override
    {
        for (const Step &step : steps) {
            const auto changed = static_cast<std::uint32_t>(levels_ ^ step.levels);
            if (changed)
                registers_.store(rp1::rioOutXor, changed);
            repeatStore(registers_, rp1::rioOutXor, 0, step.hold - (changed ? 1 : 0));
            levels_ = step.levels;
        }
    }

    void strobe(std::span<const Word> words, const Strobe &strobe) override
    {
        if (words.empty())
            return;
        withSpread([&](auto spread) {
            if (std::max({strobe.active, strobe.setup, strobe.idle}) <= 1)
                pulse<false>(words, strobe, spread);
            else
                pulse<true>(words, strobe, spread);
        });
        rememberData(words.back());
    }

    Pins read(Pins wanted) override { return registers_.load(rp1::rioIn, wanted) & wanted; }

private:
    /// One store starts the pulse and changes the data, and one ends the pulse.
    template <bool paced, typename Spread>
    void pulse(std::span<const Word> words, const Strobe &strobe, Spread spread)
    {
        const Registers registers = registers_;
        const auto clock = static_cast<std::uint32_t>(strobe.clock);
        const auto data = static_cast<std::uint32_t>(pins().data.all());
        const Ticks whileActive = paced ? std::max(strobe.active, strobe.setup) - 1 : 0;
        const Ticks whileIdle = paced ? strobe.idle - 1 : 0;

        auto previous = static_cast<std::uint32_t>(levels_) & data;
        for (const Word &word : words) {
            const std::uint32_t next = spread(word);
            registers.store(rp1::rioOutXor, (previous ^ next) | clock);
            repeatStore(registers, rp1::rioOutXor, 0, whileActive);
            registers.store(rp1::rioOutXor, clock);
            repeatStore(registers, rp1::rioOutXor, 0, whileIdle);
            previous = next;
        }
    }

    Registers registers_;
};

struct Rp1 {
    template <typename Registers>
    using Port = Rp1Port<Registers>;

    static Mapping map()
    {
        return mapDevice("/dev/gpiomem0", 0x30000, 0,
                         joinGpioGroup + std::string(", on Raspberry Pi's kernel"));
    }

    /// For the simulator. Nothing if the offset is no output register.
    static std::optional<Pins> afterStore(Pins levels, unsigned offset, Pins value)
    {
        return offset == rp1::rioOutXor ? std::optional(levels ^ value) : std::nullopt;
    }

    static constexpr GpioBlock block{28, rp1::rioOutXor, rp1::rioIn, 0, map};
};

} // namespace ssd
