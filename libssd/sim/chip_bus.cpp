#include "sim/chip_bus.h"

#include <algorithm>

#include <fmt/format.h>

#include "sim/decoder.h"

namespace ssd::sim
{

ChipBus::ChipBus(const Module &module, CommandChip &chip, SimContext &context)
    : chip_(chip), context_(context), lines_(chipLines(module)), digits_((lines_ + 3) / 4)
{
}

void ChipBus::write(bool data, std::uint32_t word, Picoseconds shorterPhase)
{
    const int atRisk = context_.faults.burstEndWords;
    for (int times = timesTaken(context_, chip_, shorterPhase); times > 0; --times) {
        if (atRisk > 0 && data && chip_.takesPixels()) {
            pending_.push_back({word, context_.now});
            if (std::ssize(pending_) > atRisk)
                deliverOldest();
        } else {
            flush();
            deliver(data, word);
        }
    }
}

void ChipBus::endBurst()
{
    while (!pending_.empty() &&
           context_.now - pending_.front().written >= context_.faults.burstEndTime)
        deliverOldest();
    pending_.clear();
}

void ChipBus::flush()
{
    while (!pending_.empty())
        deliverOldest();
}

void ChipBus::deliverOldest()
{
    // The chip may have been reset meanwhile.
    if (chip_.takesPixels())
        deliver(true, pending_.front().word);
    pending_.pop_front();
}

std::uint32_t ChipBus::startRead(bool data)
{
    flush();
    return chip_.read(data);
}

void ChipBus::deliver(bool data, std::uint32_t word)
{
    if (context_.trace.active())
        trace(data ? "data" : "cmd", word);
    chip_.write(data, word);
}

void ChipBus::endRead(std::uint32_t word)
{
    trace("read", word);
    chip_.commandList().answer(word, digits_);
}

void ChipBus::trace(std::string_view keyword, std::uint32_t word)
{
    if (keyword == "cmd" || !context_.trace.continues(keyword))
        context_.trace.line(keyword);
    context_.trace.value(word, digits_);
}

LineState ChipBus::tearingSignal(Lines line) const
{
    const std::optional<bool> level = line ? chip_.tearingSignal() : std::nullopt;
    return level ? LineState{*level ? line : 0, line} : LineState{};
}

std::uint64_t ChipBus::play(std::string_view keyword, std::span<const std::uint32_t> values)
{
    const bool reading = keyword == "read";
    const bool data = keyword == "data";
    if (!reading && !data && keyword != "cmd")
        throw Error(fmt::format("`{}` is for the SSD1905 and SSD1906; this chip takes cmd, data "
                                "and read",
                                keyword));
    for (const std::uint32_t word : values) {
        if (word >> lines_ != 0)
            throw Error(fmt::format("{:x} does not fit {} data lines; is the bus's width right?",
                                    word, lines_));
        if (reading) {
            context_.now += timing().readLow + timing().afterRead;
            chip_.read(true);
            endRead(word);
        } else {
            context_.now += std::max(timing().writeLow + timing().writeHigh, timing().writeCycle);
            chip_.write(data, word);
        }
    }
    return values.size();
}

} // namespace ssd::sim
