#include "sim/ssd190x/sram_decoder.h"

#include <algorithm>
#include <utility>

namespace ssd::sim::ssd190x
{

namespace
{

// Table 10-4, each at its worst for the host.
constexpr MinimumTime selectHold{1ns, "the hold of CS#", "Table 10-4, t6"};
constexpr Picoseconds waitFalls = 15ns;  // t9
constexpr Picoseconds dataDriven = 3ns;  // t13
constexpr Picoseconds dataValid = 2ns;   // t14
constexpr Picoseconds dataFloats = 11ns; // t15

} // namespace

SramDecoder::SramDecoder(const Module &module, const Wiring &wiring, Model &chip,
                         SimContext &context)
    : chip_(chip), context_(context), clock_(periods(1, module.crystal)), data_(wiring.data),
      address_(wiring.address), cs_(lineOf(wiring, Signal::Cs)), mr_(lineOf(wiring, Signal::Mr)),
      rd_(lineOf(wiring, Signal::Rd)), we0_(lineOf(wiring, Signal::We0)),
      we1_(lineOf(wiring, Signal::We1)), wait_(lineOf(wiring, Signal::Wait)),
      latchLow_(lineOf(wiring, Signal::LatchLow)), latchHigh_(lineOf(wiring, Signal::LatchHigh)),
      low_(context), high_(context), host_{restingLevels(module, wiring), 0}
{
}

void SramDecoder::change(LineState host)
{
    checkContention();
    const LineState last = std::exchange(host_, host);

    const auto data = static_cast<std::uint16_t>(data_.gather(host.levels));
    const Target target = targetOf(host.levels, data);
    const Lines strobes = host.levels & cs_ ? 0 : ~host.levels & (rd_ | we0_ | we1_);

    if (phase_ == Phase::Reading || phase_ == Phase::Writing) {
        if (strobes_ & ~strobes)
            end(last.driven);
        else
            hold(strobes, target, data);
    }
    if (phase_ == Phase::Ending && !(strobes & strobes_)) {
        phase_ = Phase::Idle;
        ended_ = context_.now; // the pause begins with the last strobe to rise
    }
    if (phase_ == Phase::Idle && strobes)
        begin(strobes, target, data);

    if (host.levels & ~last.levels & cs_)
        context_.require("select-hold", ended_, selectHold);
    checkContention();
}

SramDecoder::Target SramDecoder::targetOf(Lines levels, std::uint16_t data)
{
    std::uint32_t word = address_.gather(levels);
    if (latchLow_) {
        low_.change(levels & latchLow_, static_cast<std::uint8_t>(data));
        high_.change(levels & latchHigh_, static_cast<std::uint8_t>(data >> 8));
        word = word << 16 | high_.output() << 8 | low_.output();
    }
    return {levels & mr_ ? Space::Ram : Space::Registers, word * 2};
}

void SramDecoder::begin(Lines strobes, Target target, std::uint16_t data)
{
    context_.require("strobe-high", ended_,
                     {clock_, "the pause between cycles", "Table 10-4, t8: CLK must see it"});
    chip_.cycleStarts();
    low_.cycleStarts();
    high_.cycleStarts();

    strobes_ = strobes;
    target_ = target;
    began_ = context_.now;
    // A host that watches WAIT# may end the cycle as it rises, a clock before t7 is over.
    length_ = chip_.longestCycle() - (wait_ ? clock_ : 0ns);
    if (context_.inReset) // WAIT# floats (Table 5-1), and no strobe is long enough to count
        length_ = 0ns;
    phase_ = Phase::Ending;

    if (!(strobes & rd_)) {
        phase_ = Phase::Writing;
        word_ = data;
    } else if (strobes != rd_) {
        report("read-and-write", "RD# and WE# were low together (Table 5-10)");
    } else if (context_.inReset) {
        report("read-in-reset", "the chip does not answer while RESET# is low (Table 5-1)");
    } else {
        phase_ = Phase::Reading;
        if (low_.open() || high_.open())
            report("address-hold",
                   "an open latch made an address of the chip's answer (Table 10-4, t4)");
        word_ = chip_.read(target.space, target.address);
    }
}

void SramDecoder::hold(Lines strobes, Target target, std::uint16_t data)
{
    const Picoseconds elapsed = context_.now - began_;
    const bool late = elapsed > context_.uncertainty;
    if (strobes != strobes_) {
        if (strobes & rd_)
            report("read-and-write", "RD# and WE# were low together (Table 5-10)");
        else if (late)
            report("lane-skew", "WE0# and WE1# fell at different times (Table 10-4, t8)");
        strobes_ = strobes;
    }

    if (!late)
        target_ = target;
    else if (target != target_)
        report("address-hold", "the address or M/R# changed during a strobe (Table 10-4, t3, t4)");

    if (phase_ != Phase::Writing || data == word_)
        return;
    if (elapsed <= 2 * clock_ + context_.uncertainty)
        word_ = data;
    else if (elapsed <= 3 * clock_)
        report("data-setup", "the data came after the strobe's third CLK edge (Table 10-4, t11)");
    else
        context_.require("data-hold", began_,
                         {length_, "the data, from the strobe's start,", "Table 10-4, t12"});
}

void SramDecoder::end(Lines driven)
{
    context_.require(
        "strobe-length", began_,
        {length_, wait_ ? "a strobe that ended before WAIT#" : "the strobe", "Table 10-4, t7"});

    const Lanes lanes = lanesOf(strobes_);
    if (const std::uint32_t floating = ~data_.gather(driven) & bitsOf(lanes))
        reportFloating(context_, data_.scatter(floating));

    const Picoseconds shorterPhase = std::min(context_.now - began_, began_ - ended_);
    ended_ = context_.now;
    if (phase_ == Phase::Reading)
        readEnded_ = context_.now;
    else
        for (int times = timesTaken(context_, chip_, shorterPhase); times > 0; --times)
            chip_.write(target_.space, target_.address, word_, lanes);
    phase_ = Phase::Ending;
}

Lanes SramDecoder::lanesOf(Lines strobes) const
{
    return static_cast<Lanes>((strobes & we0_ ? LowLane : 0U) | (strobes & we1_ ? HighLane : 0U));
}

LineState SramDecoder::answer(Lines sampled)
{
    checkContention();
    const Picoseconds elapsed = context_.now - began_;
    const bool busy = (phase_ == Phase::Reading || phase_ == Phase::Writing) &&
                      elapsed >= waitFalls && elapsed < length_;
    LineState module{busy ? 0 : wait_, wait_}; // its pull-up holds WAIT# high between cycles
    if (phase_ != Phase::Reading)
        return module;

    const MinimumTime access{length_ + (wait_ ? dataValid : 0ns), "the wait for valid data",
                             "Table 10-4, t7 and t14"};
    if (sampled & data_.mask())
        context_.require("read-too-early", began_, access);
    module.levels |= data_.scatter(context_.tooSoon(began_, access.time) ? ~word_ : word_);
    module.driven |= data_.mask();
    return module;
}

bool SramDecoder::chipDrives() const
{
    return (phase_ == Phase::Reading &&
            context_.now - began_ > dataDriven + context_.uncertainty) ||
           context_.tooSoon(readEnded_, dataFloats);
}

void SramDecoder::checkContention()
{
    if (host_.driven & data_.mask() && chipDrives() && !context_.replaying)
        report("bus-contention",
               "host and chip both drove the data lines (Table 10-4, t13 and t15)");
}

void SramDecoder::report(std::string_view rule, const char *detail)
{
    context_.rules.report(rule, [&] { return detail; });
}

} // namespace ssd::sim::ssd190x
