#include "remote.h"

#include <bit>
#include <cstring>

#include <fmt/core.h>

#include "config/text.h"
#include "image/fitter.h"
#include "image/png.h"
#include "touch_commands.h"

namespace ssdfb::control
{
namespace
{

static_assert(std::endian::native == std::endian::little, "an Image's words must be XRGB8888");

class ImagePicture final : public Picture
{
public:
    explicit ImagePicture(const ssd::Image &image) : image_(image) {}

    void copy(ssd::Rect part, std::byte *to) const override
    {
        const std::size_t rowBytes = pictureBytes({part.width, 1});
        for (int y = part.y; y < part.bottom(); ++y, to += rowBytes)
            std::memcpy(to, &image_.pixels[y * image_.size.width + part.x], rowBytes);
    }

private:
    const ssd::Image &image_;
};

} // namespace

std::string describe(const Status &status)
{
    return fmt::format(
        "panel       {} ({}x{})\n"
        "state       {}{}{}\n"
        "frame rate  {:.1f} a second\n"
        "bus load    {:.0f}%\n"
        "delay       {:.1f} ms\n"
        "recoveries  {}\n"
        "brightness  {}%{}\n"
        "updates     {}\n"
        "bus cycles  {}\n"
        "write cycle {}\n"
        "bus errors  {}\n{}",
        config::escaped(status.name), status.size.width, status.size.height,
        config::escaped(status.state), status.detail.empty() ? "" : ": ",
        config::escaped(status.detail), status.frameRate, status.busLoad * 100, status.delayMs,
        status.recoveries, status.brightness, status.backlight ? "" : " (no backlight to set)",
        status.updates, status.cycles,
        status.writeCycleNs > 0 ? fmt::format("{:.0f} ns: {}", status.writeCycleNs,
                                              config::escaped(status.writeCycleReason))
                                : "unknown",
        status.errors, status.touch ? "touch       " + ssdfb::describe(*status.touch) + '\n' : "");
}

void saveSnapshot(const Client &client, const std::string &png)
{
    // An easy slip, since the other commands take a config alone.
    if (config::lower(png).ends_with(".ini"))
        throw ssd::Error(config::escaped(png) + " is a config; add the name of the PNG to write");
    const Reply reply = client.ask({Command::Snapshot});
    ssd::Image image{reply.status.size, std::vector<std::uint32_t>(reply.status.size.area())};
    std::memcpy(image.pixels.data(), reply.pixels.data(), reply.pixels.size());
    writePng(png, image);
}

void showPng(const Client &client, const std::string &png)
{
    const ssd::Image image = readPng(png);
    const ssd::Size size = client.ask({Command::Status}).status.size;

    Fitter fitter({image.size, layoutOf(ssd::PixelFormat::Xrgb8888)},
                  place(image.size, {}, Scaling::Fit, size), size);
    if (const auto frame = fitter.update(ImagePicture(image)).frame)
        client.ask({.command = Command::Show, .size = size}, frame->bytes);
}

} // namespace ssdfb::control
