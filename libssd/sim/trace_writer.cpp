#include "sim/trace_writer.h"

#include <algorithm>
#include <array>
#include <ostream>

#include <fmt/compile.h>

namespace ssd::sim
{

namespace
{

constexpr Picoseconds shortestPause = 10us;
constexpr int valuesPerLine = 16;

} // namespace

void TraceWriter::writeTo(std::ostream *out)
{
    flush();
    out_ = out;
    lastEvent_ = now_;
}

void TraceWriter::line(std::string_view keyword)
{
    if (!out_)
        return;
    flush();
    *out_ << keyword;
    keyword_ = keyword;
}

bool TraceWriter::continues(std::string_view keyword) const
{
    return keyword == keyword_ && values_ < valuesPerLine && pause() == 0s;
}

void TraceWriter::value(std::uint32_t value, int digits)
{
    if (!out_)
        return;
    std::array<char, sizeof " ffffffff"> text;
    const char *end = fmt::format_to(text.data(), FMT_COMPILE(" {:0{}x}"), value, digits);
    out_->write(text.data(), end - text.data());
    ++values_;
    lastEvent_ = now_;
}

void TraceWriter::preserve(Picoseconds wait)
{
    owed_ = wait;
    due_ = now_ + wait;
}

Picoseconds TraceWriter::pause() const
{
    const Picoseconds idle = now_ - lastEvent_;
    return std::max(idle >= shortestPause ? idle : 0s, now_ >= due_ ? owed_ : 0s);
}

void TraceWriter::flush()
{
    if (!out_)
        return;
    if (!keyword_.empty())
        *out_ << '\n';
    // Rounded up, so that a wait that was long enough is long enough when it is replayed.
    const auto wait = std::chrono::ceil<std::chrono::microseconds>(pause());
    if (wait > 0s)
        *out_ << fmt::format("wait_us {}\n", wait.count());
    owed_ -= std::min<Picoseconds>(owed_, wait);
    keyword_ = {};
    values_ = 0;
    lastEvent_ = now_;
}

} // namespace ssd::sim
