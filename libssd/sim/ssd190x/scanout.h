#pragma once

#include <array>
#include <optional>

#include "sim/context.h"
#include "sim/scan_counter.h"
#include "sim/ssd190x/picture.h"

namespace ssd::sim::ssd190x
{

/// The display pipe: follows the registers, scans RAM out to the glass and counts torn scans.
class Scanout
{
public:
    Scanout(const Registers &registers, const Memory &memory, const Module &module,
            SimContext &context);

    /// Call after every change to the registers, with their earlier state.
    void follow(const Registers &before);
    /// Call when the host has changed a 32-bit word of RAM.
    void ramChanged(int word);
    void endFrame();
    /// The chip is strapped big-endian, which has a rule of its own for the pipe.
    void setBigEndian(bool bigEndian) { bigEndian_ = bigEndian; }

    const Mode &mode() const { return mode_; }
    bool inVerticalBlank() const { return !scan_.running() || scan_.position().blanking; }
    std::uint64_t tornFrames() const { return scan_.tornScans(); }
    /// The next whole scan, if the host does no more.
    Image glass(bool inverted) const;
    void measure(Outputs &outputs) const;

private:
    void restartScan(bool awake);
    /// Counts up at each scan's first line, where the vertical blank ends.
    std::int64_t scanNumber() const;
    Window mainWindow(int start) const;
    void checkLayersOnce();

    const Registers &registers_;
    const Memory &memory_;
    const Module &module_;
    SimContext &context_;
    bool bigEndian_ = false;

    Mode mode_;
    ScanCounter scan_;
    bool showing_ = false;
    bool layersChecked_ = false;
    Window main_;
    std::optional<Window> floating_;
    int oldStart_ = 0; ///< of the main window, in the scans before `flipScan_`
    std::int64_t flipScan_ = 0;
    std::array<std::int64_t, 2> cursorEnabledIn_{};
};

} // namespace ssd::sim::ssd190x
