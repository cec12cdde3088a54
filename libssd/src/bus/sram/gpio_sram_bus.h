#pragma once

#include "bus/bus_types.h"
#include "bus/sram/sram_bus.h"
#include "port/hosts.h"

namespace ssd
{

/// Generic #1, little-endian, on GPIO lines. The address goes out on lines of its own, or through
/// two latches on the data lines.
class GpioSramBus final : public SramBus
{
public:
    /// The address lines that the latches drive: A1 to A16.
    static constexpr int latchedLines = 16;
    /// No shorter pace makes a difference.
    static constexpr Picoseconds quickestPace = 60ns;

    GpioSramBus(const Settings &settings, Platform &platform);

    /// Also for a memory window, which needs hardly any.
    static BusLines linesFor(const BusSettings &bus);
    /// What a word takes in a long run. On a generic host, the least that the chip allows.
    static Picoseconds wordTimeFor(const Settings &settings, const SramTiming &timing,
                                   const HostTraits &host);

    void setTiming(const SramTiming &timing) override;
    Picoseconds wordTime() const override;
    Picoseconds writeCycle() const override;
    std::endian byteOrder() const override { return std::endian::little; }
    bool canRead() const override { return has(Signal::Rd); }

    void write(Space space, int address, std::span<const std::uint16_t> words) override;
    void writeByte(Space space, int address, std::uint8_t value) override;
    std::uint16_t read(Space space, int address) override;
    void flush() override;
    Port &lendDataLines() override;

private:
    /// How long each step of a cycle lasts.
    template <typename Time>
    struct Phases {
        Time latchOpen;
        Time latchHold;
        Time setup;
        Time strobe;
        Time pause;
    };

    static Phases<Picoseconds> phasesFor(const Settings &settings, const SramTiming &timing,
                                         Picoseconds cycle);

    void retime() override;

    Pins begin(Space space);
    Pins putAddress(Pins levels, int address);
    void putWord(Pins levels, int address, std::uint16_t word, Pins lanes);
    void pulse(Pins levels, Pins strobes);
    void awaitChip(Pins strobes);
    void add(Pins levels, Ticks hold) { steps_[stepCount_++] = {levels, hold}; }
    void play();

    Settings settings_;
    const PinMap &pins_;
    bool movesPinsTogether_;
    SramTiming timing_;
    Phases<Ticks> ramWrite_{};
    Phases<Ticks> registerWrite_{};
    Phases<Ticks> write_{}; ///< for the space that is selected
    Phases<Ticks> read_{};
    bool drivingData_ = false;

    std::array<Step, 256> steps_;
    std::size_t stepCount_ = 0;
    std::optional<Word> latched_; ///< once the steps so far have been played
    bool interrupted_ = false;
};

} // namespace ssd
