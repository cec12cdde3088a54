// mirror-kms-client DEVICE: stands in for a compositor. It prints "done" after each command of its
// standard input:
//     load FILE FOURCC BPP WIDTH HEIGHT   makes a buffer of raw pixels
//     mode WIDTH HEIGHT X Y               shows the newest buffer from X,Y on
//     flip INDEX                          shows another buffer
//     dpms on|off
//     animate FRAMES SQUARES              redraws a row of squares, and prints the frame rate

#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <err.h>
#include <fcntl.h>
#include <fstream>
#include <iostream>
#include <string>
#include <sys/mman.h>
#include <vector>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

namespace
{

void require(bool success, const char *what)
{
    if (!success)
        err(EXIT_FAILURE, "cannot %s", what);
}

template <typename Value>
Value next()
{
    Value value{};
    std::cin >> value;
    return value;
}

/// Leaves it to the kernel to clean up, as a program that crashes does.
class Client
{
public:
    explicit Client(const char *path) : card_(open(path, O_RDWR))
    {
        require(drmIsMaster(card_) != 0, "become master");
        const drmModeRes *resources = drmModeGetResources(card_);
        crtc_ = resources->crtcs[0];
        connector_ = resources->connectors[0];
    }

    void load()
    {
        std::ifstream file(next<std::string>());
        const auto name = next<std::string>();
        const auto bits = next<std::uint32_t>();
        const auto width = next<std::uint32_t>();
        const auto height = next<std::uint32_t>();

        // Wider than it need be, so that the pitch is not the width.
        drm_mode_create_dumb dumb{height, width + 16, bits};
        require(drmIoctl(card_, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) == 0, "create a buffer");
        drm_mode_map_dumb map{dumb.handle};
        require(drmIoctl(card_, DRM_IOCTL_MODE_MAP_DUMB, &map) == 0, "find the buffer");
        void *pixels = mmap(nullptr, static_cast<std::size_t>(dumb.size), PROT_WRITE, MAP_SHARED,
                            card_, static_cast<off_t>(map.offset));
        require(pixels != MAP_FAILED, "map the buffer");
        for (std::uint32_t y = 0; y < height; ++y)
            file.read(static_cast<char *>(pixels) + y * dumb.pitch, width * bits / 8);
        newest_ = {static_cast<char *>(pixels), dumb.pitch, bits / 8};
        require(file.good(), "read the pixels");

        drm_mode_fb_cmd2 buffer{.width = width,
                                .height = height,
                                .pixel_format = fourcc_code(name[0], name[1], name[2], name[3]),
                                .handles = {dumb.handle},
                                .pitches = {dumb.pitch}};
        require(drmIoctl(card_, DRM_IOCTL_MODE_ADDFB2, &buffer) == 0, "add a framebuffer");
        buffers_.push_back(buffer.fb_id);
    }

    void setMode()
    {
        drmModeModeInfo mode{};
        mode.hdisplay = mode.hsync_start = mode.hsync_end = mode.htotal = next<std::uint16_t>();
        mode.vdisplay = mode.vsync_start = mode.vsync_end = mode.vtotal = next<std::uint16_t>();
        mode.clock = mode.htotal * mode.vtotal * refreshRate / 1000;
        const auto x = next<std::uint32_t>();
        const auto y = next<std::uint32_t>();
        require(drmModeSetCrtc(card_, crtc_, buffers_.back(), x, y, &connector_, 1, &mode) == 0,
                "set the mode");
    }

    void flip()
    {
        require(drmModePageFlip(card_, crtc_, buffers_.at(next<std::size_t>()),
                                DRM_MODE_PAGE_FLIP_EVENT, nullptr) == 0,
                "flip");
        drmEventContext events{};
        require(drmHandleEvent(card_, &events) == 0, "wait for the flip");
    }

    /// Each square is a damage rectangle. In the last frame they are white.
    void animate()
    {
        constexpr unsigned short side = 8;
        const auto frames = next<int>();
        std::vector<drmModeClip> squares(next<std::size_t>());
        for (unsigned short x = 0; drmModeClip & square : squares) {
            square = {x, 0, static_cast<unsigned short>(x + side), side};
            x += 2 * side;
        }

        const auto start = std::chrono::steady_clock::now();
        for (int left = frames - 1; left >= 0; --left) {
            for (const drmModeClip &square : squares)
                for (int y = square.y1; y < square.y2; ++y)
                    std::memset(newest_.pixels + y * newest_.pitch + square.x1 * newest_.pixelBytes,
                                0xff - 8 * left, side * newest_.pixelBytes);
            require(drmModeDirtyFB(card_, buffers_.back(), squares.data(),
                                   static_cast<std::uint32_t>(squares.size())) == 0,
                    "flush");
        }
        const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
        std::cout << frames / time.count() << " Hz ";
    }

    void setDpms() const
    {
        const int level = next<std::string>() == "on" ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF;
        const drmModeConnector *connector = drmModeGetConnectorCurrent(card_, connector_);
        for (const std::uint32_t id :
             std::vector(connector->props, connector->props + connector->count_props))
            if (drmModeGetProperty(card_, id)->name == std::string("DPMS"))
                require(drmModeConnectorSetProperty(card_, connector_, id, level) == 0, "set DPMS");
    }

private:
    static constexpr int refreshRate = 60;

    int card_;
    std::uint32_t crtc_ = 0;
    std::uint32_t connector_ = 0;
    std::vector<std::uint32_t> buffers_;
    struct {
        char *pixels;
        std::size_t pitch;
        std::size_t pixelBytes;
    } newest_{};
};

} // namespace

int main(int argc, char **argv)
{
    if (argc != 2)
        errx(EXIT_FAILURE, "takes a device");
    Client client(argv[1]);
    for (std::string command; std::cin >> command;) {
        if (command == "load")
            client.load();
        else if (command == "mode")
            client.setMode();
        else if (command == "flip")
            client.flip();
        else if (command == "animate")
            client.animate();
        else if (command == "dpms")
            client.setDpms();
        else
            errx(EXIT_FAILURE, "no command %s", command.c_str());
        std::cout << "done" << std::endl;
    }
}
