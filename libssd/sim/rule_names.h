#pragma once

#include <algorithm>
#include <string_view>

#include "base/names.h"

namespace ssd::sim
{

/// The rules of the Board, the SSD1289 and the SSD196x. Tests hold each against a case that breaks
/// it and against the table in docs/simulator.md.
inline constexpr auto ruleNames = nameList(
    "write-pulse-low", "write-pulse-high", "write-cycle", "read-pulse-low", "read-pulse-high",
    "data-setup", "data-hold", "address-setup", "address-hold", "select-setup", "select-hold",
    "spi-clock", "read-too-early", "bus-contention", "floating-input", "unwired-line",
    "reset-pulse", "write-in-reset", "incomplete-word", "unknown-command", "parameter-count",
    "reserved-value", "command-wait", "pll-wait", "pll-range", "pll-in-use", "pixel-format",
    "unused-lines", "bad-window", "outside-ram", "scroll-area", "panel-timing", "glass-mismatch",
    "access-in-sleep", "power-sequence", "register-locked", "otp-write");

/// Does not compile unless the name is in the list.
consteval std::string_view operator""_rule(const char *text, std::size_t length)
{
    return ruleNames.at(std::ranges::find(ruleNames, std::string_view(text, length)) -
                        ruleNames.begin());
}

} // namespace ssd::sim
