#pragma once

#include <iosfwd>
#include <vector>

#include "base/time.h"
#include "sim/channels.h"

namespace ssd::sim
{

/// Writes a waveform as a Value Change Dump (IEEE 1364, section 18), in nanoseconds from its start.
class VcdWriter
{
public:
    VcdWriter(std::ostream &out, std::vector<Channel> channels, Picoseconds now, Lines levels);

    void sample(Picoseconds now, Lines levels);
    /// Readers show a change only once a later time follows it.
    void finish(Picoseconds now);

private:
    void write(Lines changed);

    std::ostream &out_;
    std::vector<Channel> channels_;
    Lines recorded_ = 0;
    Picoseconds origin_;
    std::chrono::nanoseconds time_{};
    Lines levels_;
};

} // namespace ssd::sim
