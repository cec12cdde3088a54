#include "sim/serial_decoder.h"

#include <algorithm>

#include <fmt/format.h>

#include "sim/rule_names.h"

namespace ssd::sim
{

struct SerialDecoder::Receiver {
    BusType bus;
    int wordBits;
    MinimumTime period;
    MinimumTime phase;
    MinimumTime dataSetup;
    MinimumTime dataHold;
    MinimumTime dcSetup;
    MinimumTime dcHold;
    MinimumTime selectSetup;
    MinimumTime selectHold;
};

namespace
{

/// The times are those of SerialDecoder::Receiver, in its order.
constexpr SerialDecoder::Receiver spiReceiver(BusType bus, int wordBits, std::string_view source,
                                              std::array<Picoseconds, 8> times)
{
    return {bus,
            wordBits,
            {times[0], "the SPI clock's period", source},
            {times[1], "a phase of the SPI clock", source},
            {times[2], "the data's set-up", source},
            {times[3], "the data's hold", source},
            {times[4], "the set-up of D/C", source},
            {times[5], "the hold of D/C", source},
            {times[6], "the set-up of CS#", source},
            {times[7], "the hold of CS#", source}};
}

constexpr Picoseconds periodAtMost(Frequency clock)
{
    // A host's two half periods may each have been rounded down.
    return periods(1, clock) - Picoseconds(2);
}

constexpr std::array<Picoseconds, 8> ssd1289SpiTimes{
    periodAtMost(13_MHz), 38ns, 5ns, 10ns, 4ns, 5ns, 2ns, 10ns};

// Adapters are known to work up to 32 MHz. Beyond that, only the order of edges is checked.
constexpr std::array<Picoseconds, 8> adapterSpiTimes{
    periodAtMost(32_MHz), 1ns, 1ns, 1ns, 1ns, 1ns, 1ns, 1ns};

constexpr std::array spiReceivers{
    spiReceiver(BusType::Spi, 8, "SSD1289 Table 13-3", ssd1289SpiTimes),
    spiReceiver(BusType::Spi3Wire, 9, "SSD1289 Table 13-3", ssd1289SpiTimes),
    spiReceiver(BusType::SpiParallel, 16, "the shift-register adapter", adapterSpiTimes),
};

} // namespace

SerialDecoder::SerialDecoder(const Module &module, const Wiring &wiring, ChipBus &bus,
                             SimContext &context)
    : bus_(bus), context_(context),
      receiver_(*std::ranges::find(spiReceivers, module.bus, &Receiver::bus)),
      select_(lineBit(wiring.spiSelect) | lineOf(wiring, Signal::Cs)),
      clock_(lineBit(wiring.spiClock)), data_(lineBit(wiring.spiData)),
      dc_(module.bus == BusType::Spi3Wire ? 0 : lineOf(wiring, Signal::Dc)),
      te_(lineOf(wiring, Signal::Te)), pins_{restingLevels(module, wiring), 0}
{
}

void SerialDecoder::change(LineState host)
{
    const Lines changed = host.levels ^ pins_.levels;
    const bool wasSelected = !(pins_.levels & select_);
    const bool selected = !(host.levels & select_);
    if (selected && !wasSelected)
        selected_ = context_.now;

    // In a capture a bit and its clock edge may share a sample. The bit came first.
    if (changed & data_) {
        context_.require("data-hold"_rule, rose_, receiver_.dataHold);
        dataChanged_ = context_.now;
    }
    if (changed & dc_) {
        context_.require("address-hold"_rule, wordTaken_, receiver_.dcHold);
        dcChanged_ = context_.now;
    }
    pins_ = host;

    if (changed & clock_ && (selected || wasSelected)) {
        if (host.levels & clock_) {
            takeBit();
        } else {
            context_.require("spi-clock"_rule, rose_, receiver_.phase);
            fell_ = context_.now;
        }
    }
    if (wasSelected && !selected)
        deselect();
}

void SerialDecoder::takeBit()
{
    context_.require("spi-clock"_rule, rose_, receiver_.period);
    context_.require("spi-clock"_rule, fell_, receiver_.phase);
    context_.require("data-setup"_rule, dataChanged_, receiver_.dataSetup);
    context_.require("select-setup"_rule, selected_, receiver_.selectSetup);
    word_ = word_ << 1 | ((pins_.levels & data_) != 0);
    if (++bits_ == receiver_.wordBits)
        takeWord();
    rose_ = context_.now;
}

void SerialDecoder::takeWord()
{
    context_.require("address-setup"_rule, dcChanged_, receiver_.dcSetup);
    if (receiver_.bus == BusType::SpiParallel)
        context_.require("write-cycle"_rule, wordTaken_,
                         {bus_.timing().writeCycle, "the write cycle", bus_.timing().source});
    if (const Lines floating = (data_ | dc_) & ~pins_.driven)
        reportFloating(context_, floating);

    const Picoseconds shorterPhase = std::min(context_.now - fell_, fell_ - rose_);
    if (receiver_.bus == BusType::Spi3Wire)
        bus_.write(word_ >> 8 != 0, word_ & 0xff, shorterPhase);
    else
        bus_.write((pins_.levels & dc_) != 0, word_, shorterPhase);
    bus_.flush(); // bursts lose their end on a parallel bus only
    word_ = bits_ = 0;
    wordTaken_ = context_.now;
}

void SerialDecoder::deselect()
{
    context_.require("select-hold"_rule, rose_, receiver_.selectHold);
    // A host that packs 9-bit words into bytes has to pad the last one.
    const int padding = receiver_.bus == BusType::Spi3Wire ? 7 : 0;
    if (bits_ > padding)
        context_.rules.report("incomplete-word"_rule, [&] {
            return fmt::format("CS# rose after {} of a word's {} bits", bits_, receiver_.wordBits);
        });
    word_ = bits_ = 0;
}

} // namespace ssd::sim
