#include "sim/parallel_decoder.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "sim/rule_names.h"

namespace ssd::sim
{

ParallelDecoder::ParallelDecoder(const Module &module, const Wiring &wiring, ChipBus &bus,
                                 SimContext &context)
    : bus_(bus), context_(context), timing_(bus.timing()), data_(wiring.data),
      latchedByte_(module.latch), dc_(lineOf(wiring, Signal::Dc)), cs_(lineOf(wiring, Signal::Cs)),
      latch_(lineOf(wiring, Signal::Latch)),
      te_(lineOf(wiring, Signal::Te)), pins_{restingLevels(module, wiring), 0}
{
    const Lines wr = lineOf(wiring, Signal::Wr);
    const Lines rd = lineOf(wiring, Signal::Rd);
    if (module.bus == BusType::Intel8080) {
        address_ = dc_;
        strobes_ = wr | rd;
        write_ = {cs_ | wr, 0};
        if (rd)
            read_ = {cs_ | rd, 0};
    } else {
        // E and CS# are one gate, so either may be the clock (SSD1961 7.1.1).
        address_ = dc_ | wr;
        strobes_ = rd;
        write_ = {cs_ | rd | wr, rd};
        if (wr)
            read_ = {cs_ | rd | wr, rd | wr};
    }
}

void ParallelDecoder::change(LineState host)
{
    const Lines changed = host.levels ^ pins_.levels;
    if (changed & ~data_.mask())
        controlChanged(host, changed);
    if (changed & data_.mask()) {
        require("data-hold"_rule, dataTaken_, timing_.dataHold, "the data's hold");
        dataChanged_ = context_.now;
    }
    pins_ = host;
    if (chipDrives()) [[unlikely]]
        checkContention();
}

// An edge takes the levels from before it, which are still in pins_.
void ParallelDecoder::controlChanged(LineState host, Lines changed)
{
    if (changed & latch_ & pins_.levels)
        closeLatch();

    // Not where CS# is the clock, and so ends a cycle.
    if (changed & cs_ & host.levels && cycle_ == Cycle::None)
        bus_.endBurst();

    const Cycle cycle = read_.matches(host.levels)    ? Cycle::Read
                        : write_.matches(host.levels) ? Cycle::Write
                                                      : Cycle::None;
    if (cycle != cycle_ && cycle_ != Cycle::None) {
        if (cycle_ == Cycle::Write)
            endWrite();
        else
            endRead();
        lastCycle_ = std::exchange(cycle_, Cycle::None);
        ended_ = context_.now;
    }

    if (changed & address_) {
        require("address-hold"_rule, ended_, timing_.addressHold, "the hold of D/C or R/W#");
        addressChanged_ = context_.now;
    }
    if (changed & cs_ & ~host.levels)
        selected_ = context_.now;
    else if (changed & cs_ && lastCycle_ == Cycle::Read)
        require("select-hold"_rule, ended_, timing_.selectHold, "the hold of CS# after a read");

    if (cycle != cycle_)
        startCycle(cycle, host, changed);
}

void ParallelDecoder::startCycle(Cycle cycle, LineState host, Lines changed)
{
    if (changed & strobes_)
        require("select-setup"_rule, selected_, timing_.selectSetup, "the set-up of CS#");
    require("address-setup"_rule, addressChanged_, timing_.addressSetup,
            "the set-up of D/C or R/W#");
    if (lastCycle_ == Cycle::Read)
        require("read-pulse-high"_rule, ended_, timing_.afterRead, "the pause after a read");
    else if (cycle == Cycle::Read)
        require("read-pulse-high"_rule, ended_, timing_.beforeRead, "the pause before a read");
    else
        require("write-pulse-high"_rule, ended_, timing_.writeHigh, "the pause between writes");

    if (cycle == Cycle::Read) {
        checkDriven(address_ | strobes_ | cs_, host.driven);
        if (context_.inReset)
            return;
        answer_ = bus_.startRead((host.levels & dc_) != 0);
    }
    cycle_ = cycle;
    started_ = context_.now;
}

inline void ParallelDecoder::checkAddressSteady(std::string_view strobe)
{
    if (addressChanged_ > started_ + context_.uncertainty) [[unlikely]]
        context_.rules.report("address-setup"_rule, [&] {
            return fmt::format("D/C changed during the {} strobe ({})", strobe, timing_.source);
        });
}

void ParallelDecoder::endWrite()
{
    require("write-pulse-low"_rule, started_, timing_.writeLow, "the write strobe");
    require("write-cycle"_rule, ended_, timing_.writeCycle, "the write cycle");
    require("data-setup"_rule, dataChanged_, timing_.dataSetup, "the data's set-up");
    checkAddressSteady("write");
    checkDriven(data_.mask() | address_ | strobes_ | cs_ | latch_, pins_.driven);
    dataTaken_ = context_.now;

    std::uint32_t word = data_.gather(pins_.levels);
    if (latchedByte_ != LatchedByte::None) {
        const std::uint32_t held = pins_.levels & latch_ ? word : latched_;
        word = latchedByte_ == LatchedByte::Low ? word << 8 | held : held << 8 | word;
    }
    bus_.write((pins_.levels & dc_) != 0, word,
               std::min(context_.now - started_, started_ - ended_));
}

void ParallelDecoder::endRead()
{
    require("read-pulse-low"_rule, started_, timing_.readLow, "the read strobe");
    checkAddressSteady("read");
    released_ = context_.now + timing_.outputHold;
    bus_.endRead(context_.replaying ? data_.gather(pins_.levels) : answer_);
}

// The latch is taken to need the chip's own set-up and hold.
void ParallelDecoder::closeLatch()
{
    require("data-setup"_rule, dataChanged_, timing_.dataSetup, "the data's set-up at the latch");
    checkDriven(data_.mask(), pins_.driven);
    latched_ = data_.gather(pins_.levels);
    dataTaken_ = context_.now;
}

void ParallelDecoder::checkContention()
{
    if (pins_.driven & data_.mask())
        context_.rules.report("bus-contention"_rule, [&] {
            return fmt::format("the host drove the data lines while the chip did ({})",
                               timing_.source);
        });
    else if (latchedByte_ != LatchedByte::None)
        context_.rules.report("bus-contention"_rule,
                              [] { return "a read sets the chip against the latch's outputs"; });
}

void ParallelDecoder::checkDriven(Lines needed, Lines driven)
{
    if (needed & ~driven) [[unlikely]]
        reportFloating(context_, needed & ~driven);
}

LineState ParallelDecoder::answer(Lines sampled)
{
    LineState pins = bus_.tearingSignal(te_);
    if (!chipDrives())
        return pins;

    Lines levels = data_.scatter(answer_);
    if (sampled & data_.mask() && context_.tooSoon(started_, timing_.access)) {
        require("read-too-early"_rule, started_, timing_.access, "the wait for valid data");
        levels ^= data_.mask();
    }
    return {pins.levels | levels, pins.driven | data_.mask()};
}

} // namespace ssd::sim
