#pragma once

#include <cstdint>
#include <iosfwd>
#include <string_view>

#include "base/time.h"

namespace ssd::sim
{

/// Writes a trace, with a `wait_us` line for each pause. Without a stream it does nothing.
class TraceWriter
{
public:
    explicit TraceWriter(const Picoseconds &now) : now_(now) {}

    /// Ends the trace so far, if there is one.
    void writeTo(std::ostream *out);
    bool active() const { return out_ != nullptr; }

    /// Starts a line. `keyword` must be a literal.
    void line(std::string_view keyword);
    /// Whether a value may join the open line: it has this keyword, room, and no pause behind it.
    bool continues(std::string_view keyword) const;
    void value(std::uint32_t value, int digits);
    /// Ends the open line.
    void flush();

    /// A wait that a rule demands begins. Should slow cycles fill it, which a trace cannot show, a
    /// `wait_us` line makes up for them, so that the replay is as legal as the run.
    void preserve(Picoseconds wait);

private:
    Picoseconds pause() const;

    const Picoseconds &now_;
    std::ostream *out_ = nullptr;
    std::string_view keyword_;
    int values_ = 0;
    Picoseconds lastEvent_{};
    Picoseconds owed_{};
    Picoseconds due_{};
};

} // namespace ssd::sim
