#pragma once

#include "sim/command_chip.h"
#include "sim/ssd196x/frame_buffer.h"

namespace ssd::sim::ssd196x
{

/// The command interpreter of the SSD1961, SSD1962 and SSD1963.
class Model final : public CommandChip
{
public:
    Model(const Module &module, SimContext &context);

    void reset() override;
    /// Section 3.1 of the application note.
    Picoseconds shortestReset() const override { return 100us; }
    Image glass() const override;
    Outputs outputs() const override;
    void endFrame() override;
    std::uint64_t tornFrames() override { return scanout_.scan().tornScans(); }

    void write(bool data, std::uint32_t word) override;
    std::uint32_t read(bool data) override;
    bool takesPixels() const override { return takingPixels_; }
    std::optional<bool> tearingSignal() const override { return scanout_.tearingSignal(); }

private:
    void initialiseItself();
    bool initialising() const;
    bool listens();
    void begin(std::uint8_t code);
    void endCommand();
    void takeParameter(std::uint8_t value);
    void execute();
    void switchMode();
    void checkParameters();
    void startWait(const MinimumTime &wait);

    Registers registers_;
    SystemClock clock_;
    Scanout scanout_;
    FrameBuffer frameBuffer_;

    const Command *command_ = nullptr; ///< null after an unknown one
    bool takingPixels_ = false;
    int parametersTaken_ = 0;
    Parameters answer_{};
    std::size_t answered_ = 0;

    Picoseconds wasReset_{};
    Picoseconds waitStarted_ = longAgo;
    MinimumTime wait_;
};

} // namespace ssd::sim::ssd196x
