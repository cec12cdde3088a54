#pragma once

#include <cstdint>
#include <optional>

namespace ssdfb
{

/// What the event loop wants of the panel: a state, not a queue, so that the newest always wins.
struct DesiredState {
    std::uint64_t frame = 0; ///< counts the changes of the shadow framebuffer; 0 while it is empty
    bool asleep = false;
    std::optional<int> brightness;
    bool oneField = false; ///< half of the frame's rows will do for now

    bool operator==(const DesiredState &) const = default;
};

} // namespace ssdfb
