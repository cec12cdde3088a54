#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <ssd/frame.h>

namespace ssdfb::display
{

struct MonitorInfo {
    std::string model; ///< an EDID keeps 13 characters of each text
    std::string serial;
    ssd::Size pixels;
    ssd::Size millimetres; ///< 0 by 0 if unknown
    int bitsPerColour = 6; ///< 6 or 8
};

using Edid = std::vector<std::byte>;

/// The one block of VESA's E-EDID, release A2, structure 1.4.
Edid makeEdid(const MonitorInfo &monitor);

} // namespace ssdfb::display
