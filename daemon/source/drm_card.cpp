#include "source/drm_card.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <fcntl.h>
#include <filesystem>
#include <memory>

#include <drm_fourcc.h>
#include <fmt/core.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "base/geometry.h"
#include "source/open_device.h"

namespace ssdfb
{

namespace
{

template <typename Object>
std::unique_ptr<Object, void (*)(Object *)> own(Object *object, void (*release)(Object *))
{
    return {object, release};
}

class CrtcProperties final
{
public:
    CrtcProperties(const ssd::UniqueFd &card, std::uint32_t crtcId)
    {
        drm_mode_obj_get_properties request{
            .props_ptr = reinterpret_cast<std::uintptr_t>(ids_.data()),
            .prop_values_ptr = reinterpret_cast<std::uintptr_t>(values_.data()),
            .count_props = most,
            .obj_id = crtcId,
            .obj_type = DRM_MODE_OBJECT_CRTC,
        };
        if (drmIoctl(card.get(), DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &request) == 0)
            count_ = std::min(request.count_props, most);
    }

    std::span<const std::uint32_t> ids() const { return {ids_.data(), count_}; }

    std::optional<std::uint64_t> valueOf(std::uint32_t id) const
    {
        for (std::size_t index = 0; index < count_; ++index)
            if (ids_[index] == id)
                return values_[index];
        return {};
    }

private:
    static constexpr std::uint32_t most = 64; ///< the kernel's DRM_OBJECT_MAX_PROPERTY

    std::array<std::uint32_t, most> ids_{};
    std::array<std::uint64_t, most> values_{};
    std::size_t count_ = 0;
};

constexpr const char *loadTheDriver =
    "waiting for it; load its driver (on a Raspberry Pi, dtoverlay=vc4-kms-v3d)";

} // namespace

// By the names in sysfs, for opening a card could make us its master for an instant.
std::string firstCardWithOutputs()
{
    std::optional<int> first;
    std::error_code noDrm;
    for (const auto &entry : std::filesystem::directory_iterator("/sys/class/drm", noDrm)) {
        int card = 0;
        char connector = 0;
        if (std::sscanf(entry.path().filename().c_str(), "card%d-%c", &card, &connector) == 2)
            first = std::min(card, first.value_or(card));
    }
    if (!first)
        throw ssd::Error(fmt::format("no card has an output; {}", loadTheDriver));
    return fmt::format("/dev/dri/card{}", *first);
}

DrmCard::DrmCard(const std::string &path)
    : device_(openDisplayDevice(path,
                                fmt::format("{}, or choose another from /dev/dri", loadTheDriver)))
{
    // The kernel makes master whoever opens a card that has none, which would lock a compositor
    // out.
    drmDropMaster(device_.get());

    const auto resources = own(drmModeGetResources(device_.get()), drmModeFreeResources);
    if (!resources || resources->count_crtcs == 0)
        throw ssd::Error("not a DRM card with an output; set path to one that has connectors in "
                         "/sys/class/drm");
    crtcIds_.assign(resources->crtcs, resources->crtcs + resources->count_crtcs);

    // Only atomic clients see the ACTIVE property.
    drmSetClientCap(device_.get(), DRM_CLIENT_CAP_ATOMIC, 1);
    const CrtcProperties properties(device_, crtcIds_.front());
    for (const std::uint32_t id : properties.ids()) {
        const auto property = own(drmModeGetProperty(device_.get(), id), drmModeFreeProperty);
        if (property && std::string_view(property->name) == "ACTIVE")
            activeProperty_ = id;
    }
}

DrmCard::Crtc DrmCard::crtc(int index) const
{
    drm_mode_crtc state{.crtc_id = crtcIds_.at(index)};
    if (drmIoctl(device_.get(), DRM_IOCTL_MODE_GETCRTC, &state) != 0)
        throw ssd::SystemError("lost the card", "waiting for it to return");
    return {state.fb_id,
            state.fb_id != 0 && state.mode_valid != 0 && active(state.crtc_id),
            {static_cast<int>(state.x), static_cast<int>(state.y), state.mode.hdisplay,
             state.mode.vdisplay}};
}

bool DrmCard::active(std::uint32_t crtcId) const
{
    return !activeProperty_ || CrtcProperties(device_, crtcId).valueOf(*activeProperty_) != 0U;
}

std::optional<DrmCard::Framebuffer> DrmCard::framebufferOf(const Crtc &crtc) const
{
    drm_mode_fb_cmd2 buffer{.fb_id = crtc.framebuffer};
    if (drmIoctl(device_.get(), DRM_IOCTL_MODE_GETFB2, &buffer) != 0) {
        if (errno == ENOENT)
            return {};
        throw ssd::SystemError("cannot ask for its framebuffer", "this needs Linux 5.7 or later");
    }
    if (buffer.handles[0] == 0)
        throw ssd::Error("reading another program's picture needs CAP_SYS_ADMIN; run as root, or "
                         "add it to AmbientCapabilities= and CapabilityBoundingSet= in the unit");

    int exported = -1;
    const bool shared =
        drmPrimeHandleToFD(device_.get(), buffer.handles[0], DRM_CLOEXEC, &exported) == 0;
    const int code = errno;
    ssd::UniqueFd dmaBuffer(exported);
    // Planes may have one handle in common; closing it again does no harm.
    for (const std::uint32_t handle : buffer.handles)
        if (handle != 0)
            drmCloseBufferHandle(device_.get(), handle);
    if (!shared)
        throw ssd::SystemError("its driver does not share buffers", "try type = fbdev", code);

    const ssd::Size size{static_cast<int>(buffer.width), static_cast<int>(buffer.height)};
    const bool modified = (buffer.flags & DRM_MODE_FB_MODIFIERS) != 0;
    return Framebuffer{{buffer.pixel_format, modified ? buffer.modifier[0] : DRM_FORMAT_MOD_LINEAR,
                        buffer.offsets[0], buffer.pitches[0], overlap(crtc.view, wholeOf(size))},
                       std::move(dmaBuffer)};
}

} // namespace ssdfb
