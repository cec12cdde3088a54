#include "source/fbdev_source.h"

#include <algorithm>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include <fmt/core.h>

#include "source/open_device.h"

namespace ssdfb
{

namespace
{

/// The part of the virtual screen that is panned into view.
class PannedPicture final : public Picture
{
public:
    PannedPicture(const FilePicture &virtualScreen, const fb_var_screeninfo &variable)
        : virtualScreen_(virtualScreen), variable_(variable)
    {
    }

    void copy(ssd::Rect part, std::byte *to) const override
    {
        const auto rows = static_cast<int>(std::max(variable_.yres_virtual, variable_.yres));
        const auto x = static_cast<int>(variable_.xoffset + part.x);
        const auto y = static_cast<int>((variable_.yoffset + part.y) % rows);
        // With FB_VMODE_YWRAP the view may run off the bottom and go on at the top.
        const int above = std::min(part.height, rows - y);
        virtualScreen_.copy({x, y, part.width, above}, to);
        virtualScreen_.copy({x, 0, part.width, part.height - above},
                            to + above * part.width * (variable_.bits_per_pixel / 8));
    }

private:
    const FilePicture &virtualScreen_;
    const fb_var_screeninfo &variable_;
};

Channel channelOfField(const fb_bitfield &field)
{
    return {static_cast<int>(field.offset), static_cast<int>(field.length)};
}

} // namespace

SourceEvent FbdevSource::poll()
{
    const ssd::UniqueFd device = openDisplayDevice(
        path(), "waiting for it; load its driver ('modprobe vfb vfb_enable=1' makes a virtual "
                "one), or choose another from /proc/fb");
    fb_fix_screeninfo fixed{};
    fb_var_screeninfo variable{};
    if (ioctl(device.get(), FBIOGET_VSCREENINFO, &variable) != 0 ||
        ioctl(device.get(), FBIOGET_FSCREENINFO, &fixed) != 0)
        throw ssd::SystemError("it does not answer as a framebuffer",
                               "set path to a /dev/fbN that /proc/fb lists");

    const Mode mode{{static_cast<int>(variable.xres), static_cast<int>(variable.yres)},
                    {static_cast<int>(variable.bits_per_pixel), channelOfField(variable.red),
                     channelOfField(variable.green), channelOfField(variable.blue)}};
    if (fixed.type != FB_TYPE_PACKED_PIXELS || !mode.layout.readable() ||
        (fixed.visual != FB_VISUAL_TRUECOLOR && fixed.visual != FB_VISUAL_DIRECTCOLOR))
        throw ssd::Error(fmt::format("its {}-bit pixels are not packed true colour; set a depth of "
                                     "16, 24 or 32, as with 'fbset -depth 16'",
                                     variable.bits_per_pixel));

    // Some old drivers leave line_length at 0.
    const std::size_t stride = fixed.line_length != 0
                                   ? fixed.line_length
                                   : mode.layout.bytes(static_cast<int>(variable.xres_virtual));
    const FilePicture virtualScreen(device, {mode.layout, 0, stride});
    return show(mode, PannedPicture(virtualScreen, variable));
}

} // namespace ssdfb
