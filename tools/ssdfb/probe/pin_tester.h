#pragma once

#include "internal/raw_module.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// What the host's own pins tell, before a word is written to the chip.
class PinTester final
{
public:
    explicit PinTester(ssd::RawModule &module);

    /// Reads each output back. The data lines are driven only if the control lines obey.
    void findShorts(ProbeReport &report);

    /// The data lines that hold whatever was last put on them, even during a read. A line with a
    /// pull resistor may be open and yet not among them.
    Word undrivenLines();

    /// Whether the chip answers the write strobe, and would fight every write.
    bool writeStrobeReads();

private:
    using Levels = ssd::RawPins::Levels;

    struct Samples {
        Word before;
        Word during;
    };

    bool has(ssd::Signal signal) const { return pins_->pinOf(signal) != 0; }
    void checkControl(ssd::Signal signal, ProbeReport &report);
    void checkData(ProbeReport &report);
    bool mayMove(ssd::Signal signal) const;
    Word charge(Word word);
    Samples pulse(Word charged, Levels strobes);
    void hold(Levels levels);

    std::unique_ptr<ssd::RawPins> pins_;
    ssd::BusSettings bus_;
    Word allLines_;
};

} // namespace ssdfb::diagnosis
