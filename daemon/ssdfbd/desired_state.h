#pragma once

#include <cstdint>
#include <optional>

namespace ssdfb
{

/// What the loop wants of the panel: a state, not a queue, so that the newest always wins.
struct DesiredState {
    std::uint64_t frame =
        0; ///< goes up whenever the shadow framebuffer changes; 0 while that is bare
    bool asleep = false;
    std::optional<int> brightness;

    bool operator==(const DesiredState &) const = default;
};

} // namespace ssdfb
