#pragma once

#include <vector>

#include "internal/raw_module.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// A guess at how wires that all conduct are plugged in.
struct WiringHypothesis {
    enum class Kind { Right, DcInverted, Exchanged, Reversed, BytesExchanged };

    Kind kind = Kind::Right;
    int one = 0; ///< the two lines that are exchanged
    int other = 0;

    /// Moves each bit to the line at the other end of its wire. Twice gives the word back.
    Word remap(Word word, int width) const;
};

/// Every guess but the right wiring.
std::vector<WiringHypothesis> wrongWirings(int width);

/// A readable bus, which undoes the hypothesis that it is told to assume.
class RemappedBus
{
public:
    RemappedBus(ssd::RawCommandBus &bus, int width) : bus_(bus), width_(width) {}

    ssd::RawCommandBus &raw() const { return bus_; }
    int width() const { return width_; }
    void assume(const WiringHypothesis &hypothesis) { hypothesis_ = hypothesis; }

    void write(ssd::Dc dc, std::vector<Word> words);
    std::vector<Word> read(int count);

private:
    ssd::Dc level(ssd::Dc dc) const;

    ssd::RawCommandBus &bus_;
    int width_;
    WiringHypothesis hypothesis_;
};

} // namespace ssdfb::diagnosis
