#pragma once

#include "chip/controller.h"
#include "chip/ssd1289/register_io.h"

namespace ssd::ssd1289
{

/// What the chip tells of itself: its device code and the line that it scans. No other register is
/// documented as readable, so a reset is known by the scan, which it stops.
class Monitor final : public SelfCheck, public Scan
{
public:
    Monitor(RegisterIo &io, const Settings &resolved, Log log);

    void identify();
    bool identified() const { return answered_ == true; }
    /// The oscillator has been started, or is about to stop.
    void noteRunning(bool running);

    bool watchesScan() const { return scanMoved_; }

    bool holdsItsSetup() override;
    Traits traits() const override;
    std::optional<int> readLine() override;

private:
    bool scanMoves();

    RegisterIo &io_;
    Frequency oscillator_;
    Log log_;
    std::optional<bool> answered_; ///< with its device code, at the last start
    bool scanMoved_ = false;       ///< when the oscillator was started
};

} // namespace ssd::ssd1289
