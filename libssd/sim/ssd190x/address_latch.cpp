#include "sim/ssd190x/address_latch.h"

namespace ssd::sim::ssd190x
{

namespace
{

// The latch is no part of the chip, so these figures are the model's own.
constexpr std::string_view fastLatch = "assumed for a fast '573 at 3.3 V";
constexpr MinimumTime latchPulse{5ns, "a latch's pulse", fastLatch};
constexpr MinimumTime latchSetup{4ns, "the data's set-up at a latch", fastLatch};
constexpr MinimumTime latchHold{2ns, "the data's hold at a latch", fastLatch};
constexpr MinimumTime latchDelay{15ns, "the wait for an address to pass its latch", fastLatch};

} // namespace

void AddressLatch::change(bool open, std::uint8_t input)
{
    if (open && !open_)
        opened_ = context_.now;
    if (!open && open_) {
        context_.require("latch-pulse", opened_, latchPulse);
        context_.require("latch-setup", inputChanged_, latchSetup);
        closed_ = context_.now;
    }
    open_ = open;

    if (input != input_) {
        if (!open)
            context_.require("latch-hold", closed_, latchHold);
        input_ = input;
        inputChanged_ = context_.now;
    }
    if (open && output_ != input) {
        output_ = input;
        outputChanged_ = context_.now;
    }
}

void AddressLatch::cycleStarts()
{
    context_.require("address-setup", outputChanged_, latchDelay);
}

} // namespace ssd::sim::ssd190x
