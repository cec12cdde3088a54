#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "sim/context.h"

namespace ssd::sim
{

/// Gathers a command with what follows it into one line for a CommandLog, such as
/// "2a set_column_address: 00 00 03 1f".
class CommandList
{
public:
    explicit CommandList(const CommandLog &log) : log_(log) {}

    void begin(unsigned code, std::string_view name);
    void parameter(std::uint32_t value, int digits);
    void answer(std::uint32_t value, int digits);
    void pixel() { ++pixels_; }
    /// Ends the line, if there is one.
    void flush();

private:
    void append(std::string_view lead, std::uint32_t value, int digits);

    const CommandLog &log_;
    std::string line_;
    std::uint64_t values_ = 0;
    std::uint64_t pixels_ = 0;
    bool answering_ = false;
};

} // namespace ssd::sim
