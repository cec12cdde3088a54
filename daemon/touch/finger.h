#pragma once

#include <vector>

#include "touch/affine.h"

namespace ssdfb
{

struct Finger {
    int id = 0; ///< the same from landing to lifting
    Point at;
};

/// All that are down at one moment.
using Fingers = std::vector<Finger>;

} // namespace ssdfb
