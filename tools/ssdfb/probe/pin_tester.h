#pragma once

#include "bus/bus.h"
#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

/// What the host's own pins tell, before a word is written to the chip.
class PinTester final : private ssd::Bus
{
public:
    PinTester(const ssd::Settings &resolved, ssd::Platform &platform);

    /// Reads each output back. The data lines are driven only if the control lines obey.
    void findShorts(ProbeReport &report);

    /// The data lines that hold whatever was last put on them, even during a read. A line with a
    /// pull resistor may be open and yet not among them.
    Word undrivenLines();

    /// Whether the chip answers the write strobe, and would fight every write.
    bool writeStrobeReads();

private:
    struct Samples {
        Word before;
        Word during;
    };

    void flush() override {}
    void checkControl(ssd::Signal signal, ProbeReport &report);
    void checkData(ProbeReport &report);
    bool mayMove(ssd::Signal signal) const;
    Word charge(Word word);
    Word sample();
    Samples pulse(Word charged, ssd::Pins strobes);
    void hold(ssd::Pins levels);

    ssd::BusSettings bus_;
    Word allLines_;
};

} // namespace ssdfb::diagnosis
