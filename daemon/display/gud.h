// A Generic USB Display, as the kernel's include/drm/gud.h describes it.
#pragma once

#include <array>
#include <cstdint>
#include <linux/usb/ch9.h>
#include <optional>
#include <span>
#include <vector>

#include "config/source_settings.h"
#include "control/display_protocol.h"

namespace ssdfb::display
{

constexpr int refreshRate = 60; ///< in hertz, of the display's one mode
constexpr int pixelEndpoint = 1;

/// What the kernel is told of the display. It cannot change while the device is attached.
struct Identity {
    static constexpr std::size_t maxName = 126; ///< what a USB string descriptor holds

    std::array<char, maxName + 1> name{}; ///< ends with a zero
    DisplayOwner owner = DisplayOwner::Desktop;
    Layout layout;

    bool operator==(const Identity &) const = default;
};

/// What the kernel has told the display.
struct GudState {
    Power power = Power::Unset;
    int brightness = fullBrightness;
    std::optional<int> checkedBrightness; ///< of a state that is checked but not committed
    ssd::Rect view;                       ///< the part of the client's framebuffer that is shown
    ssd::Rect window;                     ///< where the next pixels go
    int status = 0;                       ///< of the last request
};

/// A rectangle of the picture, and new pixels that fill it.
struct Flush {
    ssd::Rect rect;
    std::span<const std::byte> pixels;
};

/// Answers transfers. All that it remembers is in the state and the picture that it is lent.
class Gud final
{
public:
    using Bytes = std::span<const std::byte>;
    /// The data to return, or nothing to stall the endpoint.
    using Answer = std::optional<std::vector<std::byte>>;

    Gud(const Identity &identity, Bytes edid, GudState &state, std::span<std::byte> picture)
        : identity_(identity), edid_(edid), state_(state), picture_(picture)
    {
    }

    Answer control(const usb_ctrlrequest &setup, Bytes data);
    /// What draw() would do. Nothing if the pixels do not fill the window exactly.
    std::optional<Flush> flushOf(Bytes pixels) const;
    /// Returns where the pixels went, if anywhere.
    std::optional<ssd::Rect> draw(Bytes pixels);

private:
    Answer get(std::uint8_t request) const;
    int set(std::uint8_t request, Bytes data);
    int setWindow(Bytes data);
    int checkState(Bytes data);

    const Identity &identity_;
    Bytes edid_;
    GudState &state_;
    std::span<std::byte> picture_;
};

} // namespace ssdfb::display
