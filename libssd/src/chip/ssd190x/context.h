#pragma once

#include "chip/ssd190x/clocks.h"
#include "chip/ssd190x/host_bus.h"
#include "chip/ssd190x/layout.h"
#include "chip/ssd190x/palette.h"
#include "chip/ssd190x/raster.h"
#include "chip/ssd190x/variants.h"

namespace ssd::ssd190x
{

/// What the parts of the driver share: the chip, and all that follows from its settings.
struct Context {
    Context(const Settings &resolved, std::unique_ptr<SramBus> bus, Log messages)
        : settings(resolved), log(std::move(messages)), variant(variantOf(resolved.panel.chip)),
          clocks(clocksOf(resolved)), raster(rasterOf(resolved)), layout(layoutOf(resolved)),
          palette(resolved), io(std::move(bus), layout.bytes())
    {
    }

    SramBus &bus() const { return io.bus(); }
    PalettePacker packerFor(const Surface &surface) const
    {
        return {palette, surface.size.width, bus().byteOrder()};
    }
    std::chrono::nanoseconds scanTime() const
    {
        return std::chrono::ceil<std::chrono::nanoseconds>(raster.scanTime(clocks.pclk));
    }

    const Settings settings;
    const Log log;
    const Variant variant;
    const Clocks clocks;
    const Raster raster;
    const Layout layout;
    const Palette palette;
    CachedIo io;
    bool lit = false;
};

/// Keeps a layer's position so far from the limits of int that sums of it are safe.
constexpr int withinReach(int position)
{
    constexpr int farthest = 1 << 16;
    return std::clamp(position, -farthest, farthest);
}

} // namespace ssd::ssd190x
