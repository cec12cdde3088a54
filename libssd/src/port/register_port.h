// What the bcm and rp1 ports share.
//
// Stores to a GPIO block are posted, so a delay in the CPU may never reach the pins. These ports
// pace by repeating a store that changes nothing: a tick is one store.
//
// `Registers` is a handle that is cheap to copy, with store(offset, value) and load(offset,
// wanted). It is the mapped block or the simulator's, so the loops under test are the ones that
// ship.
#pragma once

#include "base/system.h"
#include "port/hosts.h"
#include "port/port.h"

namespace ssd
{

/// What differs between the GPIO registers of SoCs.
struct GpioBlock {
    int lines;          ///< that its one bank reaches
    unsigned idleStore; ///< the offset at which a store of zero moves no pin
    unsigned levels;    ///< the offset of the pins' levels
    int storesForData;  ///< 1 if the data lines cannot change in the store that starts a pulse
    Mapping (*map)();
};

class RegisterPort : public Port
{
public:
    /// `mapping` is what must live as long as the registers are used.
    RegisterPort(ClaimedLines claim, const HostTraits &host, std::shared_ptr<void> mapping)
        : Port(std::move(claim)), host_(host), mapping_(std::move(mapping))
    {
    }

    Picoseconds tickTime() const final { return host_.store; }
    Ticks ticks(Picoseconds time) const final { return storesFor(time, host_); }
    Picoseconds margin() const final { return host_.margin; }
    void settle() final { read(0); }

protected:
    /// Calls `loop` with the quickest function that turns a word into levels of the data pins,
    /// and of no others.
    template <typename Loop>
    void withSpread(Loop loop) const
    {
        const PinGroup &data = pins().data;
        if (const auto shift = data.shift())
            loop([shift = *shift, all = static_cast<std::uint32_t>(data.all())](Word word) {
                return word << shift & all;
            });
        else if (data.width() <= 16)
            loop([&data](const Word &word) {
                return static_cast<std::uint32_t>(data.spread16(word));
            });
        else
            loop([&data](Word word) { return static_cast<std::uint32_t>(data.spread(word)); });
    }

    void rememberData(Word word)
    {
        levels_ = (levels_ & ~pins().data.all()) | pins().data.spread(word);
    }

private:
    HostTraits host_;
    std::shared_ptr<void> mapping_;
};

/// Sixteen words to a turn of the loop, whose own instructions would be a quarter of the work.
template <typename Send>
inline void forEachWord(std::span<const Word> words, Send send)
{
    for (; words.size() >= 16; words = words.subspan(16)) {
#pragma GCC unroll 16
        for (int n = 0; n < 16; ++n)
            send(words[n]);
    }
    for (const Word &word : words)
        send(word);
}

template <typename Registers>
inline void repeatStore(Registers registers, unsigned offset, std::uint32_t value, Ticks count)
{
    for (; count > 0; --count)
        registers.store(offset, value);
}

} // namespace ssd
