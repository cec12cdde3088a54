// What `ssdfb probe` must know of the chips, beyond the names of their registers.
#pragma once

#include <ssd/settings.h>

#include "base/time.h"

namespace ssd
{

/// The shortest write cycle that the datasheet allows a running SSD1289 or SSD196x.
Picoseconds shortestWriteCycle(const Settings &resolved);

namespace ssd196x
{

/// What the RAM keeps of red, and of green and blue.
int ramBitsPerChannel(Chip chip);
/// The parameter of set_pixel_data_interface.
int pixelInterfaceCode(int busWidth, int depth);
/// The parameters of set_pll_mn.
std::vector<int> pllParameters(const Settings &resolved);

} // namespace ssd196x

namespace ssd190x
{

/// What the registers bufferSize and productCode say.
std::pair<int, int> idOf(Chip chip);
/// The bytes of RAM that the address lines reach. The chip's other address pins are tied low.
int reachableRam(const Settings &settings);

} // namespace ssd190x

} // namespace ssd
