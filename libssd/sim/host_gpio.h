#pragma once

#include "sim/board.h"

namespace ssd::sim
{

/// The host's end of a Board's wires: the output latch and the direction of each line.
struct HostGpio {
    Board &board;
    Picoseconds turnTime{}; ///< that the kernel takes to change the direction of one line
    Lines levels = 0;
    Lines outputs = 0;
    Lines claimed = 0;

    void set(Lines next)
    {
        if (next == levels)
            return;
        levels = next;
        board.drive(levels, outputs);
    }

    void setOutput(Lines lines, bool output)
    {
        outputs = output ? outputs | lines : outputs & ~lines;
        board.drive(levels, outputs);
    }
};

} // namespace ssd::sim
