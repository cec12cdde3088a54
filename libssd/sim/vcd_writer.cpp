#include "sim/vcd_writer.h"

#include <ostream>

#include <fmt/format.h>

#include "sim/lines.h"

namespace ssd::sim
{

namespace
{

/// Lets the first edge be an edge, and the last be seen.
constexpr std::chrono::nanoseconds vcdMargin = 100ns;

char vcdIdentifier(const Channel &channel)
{
    // From '%', because some readers mistake an identifier that is '#' or '$'.
    return static_cast<char>('%' + channel.line);
}

} // namespace

VcdWriter::VcdWriter(std::ostream &out, std::vector<Channel> channels, Picoseconds now,
                     Lines levels)
    : out_(out), channels_(std::move(channels)), origin_(now - vcdMargin), levels_(levels)
{
    // The comment is in sigrok's words, from which replayVcd() takes the sample period.
    out_ << fmt::format("$version ssdfb $end\n"
                        "$comment Acquisition with {0}/{0} channels at 1 GHz $end\n"
                        "$timescale 1 ns $end\n"
                        "$scope module panel $end\n",
                        channels_.size());
    for (const Channel &channel : channels_) {
        out_ << fmt::format("$var wire 1 {} {} $end\n", vcdIdentifier(channel), channel.name);
        recorded_ |= lineBit(channel.line);
    }
    out_ << "$upscope $end\n$enddefinitions $end\n#0";
    write(recorded_);
}

void VcdWriter::sample(Picoseconds now, Lines levels)
{
    const Lines changed = (levels ^ levels_) & recorded_;
    if (!changed)
        return;
    levels_ = levels;
    if (const auto time = std::chrono::floor<std::chrono::nanoseconds>(now - origin_);
        time > time_) {
        time_ = time;
        out_ << "\n#" << fmt::format_int(time.count()).c_str();
    }
    write(changed);
}

void VcdWriter::finish(Picoseconds now)
{
    const auto end = std::chrono::floor<std::chrono::nanoseconds>(now - origin_) + vcdMargin;
    out_ << fmt::format("\n#{}\n", end.count());
}

void VcdWriter::write(Lines changed)
{
    fmt::memory_buffer text;
    for (const Channel &channel : channels_) {
        if (changed & lineBit(channel.line)) {
            text.push_back(' ');
            text.push_back(levels_ & lineBit(channel.line) ? '1' : '0');
            text.push_back(vcdIdentifier(channel));
        }
    }
    out_.write(text.data(), std::ssize(text));
}

} // namespace ssd::sim
