#pragma once

#include "bus/bus_types.h"

namespace ssd
{

/// The 8080 and 6800 buses, which differ only in the lines that clock a cycle.
class ParallelBus final : public CommandBus, private BusReader
{
public:
    ParallelBus(const Settings &settings, Platform &platform);
    ~ParallelBus() override;

    static BusLines linesFor(const BusSettings &bus);
    static Picoseconds wordTimeFor(const BusSettings &bus, const BusTiming &timing,
                                   const HostTraits &host);

    void setTiming(const BusTiming &timing) override;
    void write(Dc dc, std::span<const Word> words) override;
    void writePixels(std::span<const Word> words) override;
    void flush() override;
    Picoseconds wordTime() const override;
    bool canRead() const override;
    BusReader *reader() override { return canRead() ? this : nullptr; }
    Port &lendDataLines() override;

private:
    struct WriteCycle : Strobe {
        Ticks latchOpen = 0;
    };

    void retime() override;
    void read(Dc dc, std::span<Word> words) override;
    void select(Dc dc, Pins raised = 0);
    void send(Dc dc, std::span<const Word> words, const WriteCycle &cycle);
    void writeLatched(std::span<const Word> words, const WriteCycle &cycle);

    BusSettings settings_;
    BusTiming timing_;
    Pins select_;    ///< low from the first cycle until flush()
    Pins direction_; ///< high for a read
    WriteCycle command_;
    WriteCycle pixel_;
    Strobe read_;
    Ticks addressSetup_ = 0;
    Ticks latchHold_;
    bool afterPixels_ = false; ///< the last cycle carried one
    bool drivingData_ = false;
    bool hasRead_ = false; ///< since the last flush()
    std::optional<Word> latched_;
};

} // namespace ssd
