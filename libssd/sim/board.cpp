#include "sim/board.h"

#include <bit>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "sim/channels.h"
#include "sim/front_end.h"
#include "sim/rule_names.h"
#include "sim/vcd_writer.h"
#include "sim/wires.h"
#include "sim/xpt2046.h"

namespace ssd::sim
{

struct Board::Parts {
    Parts(const Module &module, const Wiring &wires, SimContext &context)
        : wiring(wires), channels(channelsOf(module, wires)),
          chip(makeFrontEnd(module, &wiring, context)),
          reset(lineOf(wires, Signal::Reset)), atHost{restingLevels(module, wires), 0},
          atModule(atHost)
    {
        for (const Channel &channel : channels)
            wired |= lineBit(channel.line);
        if (lineOf(wires, Signal::TouchCs))
            touch.emplace(wires, context);
    }

    const Wiring wiring;
    const std::vector<Channel> channels;
    const FrontEnd chip;
    const Lines reset;
    Lines wired = 0;
    Lines pulledUp = 0;
    std::optional<Xpt2046> touch;

    LineState atHost;   ///< what the host drives, at its end of the wires
    LineState atModule; ///< the same at the other end
    bool faultyWires = false;
    Picoseconds resetAsserted{};
    std::optional<VcdWriter> vcd;
};

Board::Board(const Module &module, const Wiring &wiring, PinSource source)
{
    context_.replaying = source == PinSource::Capture;
    parts_ = std::make_unique<Parts>(module, wiring, context_);
}

Board::~Board() = default;

const Wiring &Board::wiring() const
{
    return parts_->wiring;
}

Model &Board::model()
{
    return *parts_->chip.model;
}

Xpt2046 *Board::touch()
{
    return parts_->touch ? &*parts_->touch : nullptr;
}

void Board::pullUp(Lines lines)
{
    parts_->pulledUp |= lines;
}

void Board::drive(Lines levels, Lines outputs)
{
    LineState &host = parts_->atHost;
    if (outputs != host.driven) [[unlikely]]
        checkDirections(outputs);
    host = {(levels & outputs) | (host.levels & ~outputs), outputs};
    propagate();
}

void Board::checkDirections(Lines outputs)
{
    if (const Lines stray = outputs & ~parts_->wired)
        context_.rules.report("unwired-line"_rule, [&] {
            return fmt::format("the host drove GPIO {}, which is not wired to the module",
                               std::countr_zero(stray));
        });
    if (const Lines theirs =
            outputs & (lineOf(wiring(), Signal::Te) | lineOf(wiring(), Signal::Wait) |
                       lineOf(wiring(), Signal::TouchDout) | lineOf(wiring(), Signal::TouchIrq)))
        context_.rules.report("bus-contention"_rule, [&] {
            return fmt::format("the host drove GPIO {}, which is wired to an output of the chip",
                               std::countr_zero(theirs));
        });
}

inline void Board::propagate()
{
    Parts &parts = *parts_;
    LineState pins = parts.atHost;
    if (parts.faultyWires) [[unlikely]] {
        if (faults().dcInverted)
            pins.levels ^= lineOf(wiring(), Signal::Dc);
        pins = throughWires(faults(), pins, parts.atModule.levels);
    }
    parts.atModule = pins;

    if (const bool asserted = faults().resetHeld || parts.reset & ~pins.levels;
        asserted != context_.inReset) [[unlikely]]
        setReset(asserted);
    parts.chip.decoder->change(pins);
    if (parts.touch) [[unlikely]]
        parts.touch->change(pins);
    if (parts.vcd) [[unlikely]]
        record();
}

void Board::setReset(bool asserted)
{
    Model &model = *parts_->chip.model;
    if (asserted) {
        parts_->resetAsserted = now();
    } else {
        context_.require("reset-pulse"_rule, parts_->resetAsserted,
                         {model.shortestReset(), "the pulse on RESET#", "the chip's power-up"});
        context_.trace.line("reset");
    }
    context_.inReset = asserted;
    model.reset();
    if (!asserted && context_.commandLog)
        context_.commandLog("reset");
}

/// What the module's chips drive.
LineState Board::answer(Lines sampled)
{
    const LineState chip = parts_->chip.decoder->answer(sampled);
    const LineState touch = parts_->touch ? parts_->touch->answer(sampled) : LineState{};
    return {(chip.levels & ~touch.driven) | touch.levels, chip.driven | touch.driven};
}

Lines Board::sense(Lines sampled)
{
    LineState &host = parts_->atHost;
    const LineState module =
        throughWires(faults(), answer(sampled), host.levels | parts_->pulledUp);
    host.levels = (host.levels & host.driven) | (module.levels & ~host.driven);
    if (parts_->vcd)
        record();

    const Lines levels = (host.levels | faults().stuckHigh) & ~faults().stuckLow;
    if (const std::optional<bool> stuck = faults().teStuck) {
        const Lines te = lineOf(wiring(), Signal::Te);
        return *stuck ? levels | te : levels & ~te;
    }
    return levels;
}

Image Board::glass() const
{
    parts_->chip.decoder->flush();
    return parts_->chip.model->glass();
}

Outputs Board::outputs() const
{
    Outputs outputs = parts_->chip.model->outputs();
    outputs.hostBacklight = (parts_->atModule.levels & lineOf(wiring(), Signal::Backlight)) != 0;
    return outputs;
}

std::uint64_t Board::tornFrames()
{
    return parts_->chip.model->tornFrames();
}

void Board::inject(const Faults &faults)
{
    parts_->chip.decoder->flush();
    context_.faults = faults;
    context_.random.seed(faults.seed);
    scheduleReset();
    parts_->faultyWires = bendsLevels(faults);
    propagate();
}

void Board::scheduleReset()
{
    const std::optional<Picoseconds> after = faults().resetAfter;
    resetDue_ = after && !faults().fromEndOfFrame ? now() + *after : Picoseconds::max();
}

Picoseconds Board::passUntilReset()
{
    const Picoseconds time = std::max(resetDue_ - now(), Picoseconds{});
    context_.now += time;
    context_.faults.resetAfter.reset();
    scheduleReset();
    context_.trace.line("reset");
    model().reset();
    return time;
}

bool Board::spiTransferFails()
{
    if (context_.faults.spiFailures <= 0)
        return false;
    --context_.faults.spiFailures;
    return true;
}

void Board::traceTo(std::ostream *out)
{
    context_.trace.writeTo(out);
}

void Board::recordTo(std::ostream *out)
{
    if (parts_->vcd)
        parts_->vcd->finish(now());
    parts_->vcd.reset();
    if (out)
        parts_->vcd.emplace(*out, parts_->channels, now(), parts_->atModule.levels);
}

void Board::record()
{
    const LineState chip = answer(0);
    const Lines levels = (chip.levels & chip.driven) | (parts_->atModule.levels & ~chip.driven);
    if (parts_->vcd)
        parts_->vcd->sample(now(), levels);
}

void Board::endFrame()
{
    if (std::exchange(context_.faults.fromEndOfFrame, false))
        scheduleReset();
    parts_->chip.decoder->flush();
    parts_->chip.model->endFrame();
    context_.trace.line("frame");
    context_.trace.flush();
}

} // namespace ssd::sim
