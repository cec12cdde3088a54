#pragma once

#include <iosfwd>
#include <string>

#include "base/image.h"
#include "sim/context.h"
#include "sim/module.h"
#include "sim/rules.h"

namespace ssd::sim
{

/// Keeps virtual time well within its type.
inline constexpr Picoseconds longestReplay = std::chrono::days(30);

struct Replay {
    Image glass; ///< as of the last `frame` line, or the end if there is none
    std::vector<Violation> violations;
    std::uint64_t frames = 0;
    std::uint64_t cycles = 0;
};

/// Streams a trace into the module's chip. A bad line throws Error("NAME:LINE: ...").
Replay replay(const Module &module, std::istream &trace, const std::string &name,
              const CommandLog &commands = {});

/// Streams a logic analyser's VCD into the module's pins. Throws like replay().
Replay replayVcd(const Module &module, std::istream &vcd, const std::string &name,
                 const CommandLog &commands = {});

} // namespace ssd::sim
