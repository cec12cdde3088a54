#pragma once

#include "bus/bus_types.h"

namespace ssd
{

/// The 8080 and 6800 buses, which differ only in the lines that clock a cycle.
class ParallelBus final : public CommandBus, private BusReader
{
public:
    ParallelBus(const Settings &settings, Platform &platform);

    static BusLines linesFor(const BusSettings &bus);
    static Picoseconds wordTimeFor(const BusSettings &bus, const BusTiming &timing,
                                   const HostTraits &host);

    void setTiming(const BusTiming &timing) override;
    void write(Dc dc, std::span<const Word> words) override;
    void flush() override;
    Picoseconds wordTime() const override { return wordTime_; }
    BusReader *reader() override;
    Port &lendDataLines() override;

private:
    void read(Dc dc, std::span<Word> words) override;
    void select(Dc dc, Pins raised = 0);
    void writeLatched(std::span<const Word> words);

    BusSettings settings_;
    Pins select_;    ///< low from the first cycle until flush()
    Pins direction_; ///< high for a read
    Strobe write_;
    Strobe read_;
    Picoseconds wordTime_{};
    Ticks addressSetup_ = 0;
    Ticks latchOpen_;
    Ticks latchHold_;
    bool drivingData_ = false;
    bool hasRead_ = false; ///< since the last flush()
    std::optional<Word> latched_;
};

} // namespace ssd
