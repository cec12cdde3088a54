#pragma once

#include <optional>
#include <span>

#include "sim/module.h"
#include "sim/outputs.h"
#include "sim/pixel_ram.h"
#include "sim/scan_counter.h"
#include "sim/ssd1289/registers.h"

namespace ssd::sim::ssd1289
{

/// The gate and source drivers: which row of RAM shows where, when, and in which colours.
class Scanout
{
public:
    Scanout(const Registers &registers, const Picoseconds &now) : registers_(registers), scan_(now)
    {
    }

    /// Call after a register has changed.
    void follow();
    void rowChanged(int row)
    {
        if (lineOfRow_[row] != hidden)
            scan_.noteChange(lineOfRow_[row]);
    }

    ScanCounter &scan() { return scan_; }
    /// Counted from the first line shown.
    int scanLine() const { return scan_.running() ? scan_.position().shownLine : 0; }
    std::optional<bool> wsync() const;

    Image glass(const Module &module, const PixelRam &ram) const;
    Outputs outputs() const;

private:
    static constexpr int hidden = -1;

    bool lit() const;
    int lines() const;
    int clocksPerLine() const;
    Frequency clock() const;
    int gateOf(int line) const;
    int rowOf(int line) const;

    const Registers &registers_;
    ScanCounter scan_;
    std::array<int, ramSize.height> lineOfRow_{};
};

} // namespace ssd::sim::ssd1289
