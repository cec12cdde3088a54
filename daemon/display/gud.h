// A Generic USB Display, as the kernel's include/drm/gud.h describes it.
#pragma once

#include <array>
#include <cstdint>
#include <linux/usb/ch9.h>
#include <optional>
#include <span>
#include <vector>

#include "control/display_protocol.h"

namespace ssdfb::display
{

constexpr int refreshRate = 60; ///< in hertz, of the display's one mode
constexpr int pixelEndpoint = 1;

/// What the kernel is told of the display. It cannot change while the device is attached.
struct Identity {
    static constexpr std::size_t maxName = 126; ///< what a USB string descriptor holds

    std::array<char, maxName + 2> name{}; ///< ends with a zero
    Layout layout;
};

/// What the kernel has told the display.
struct GudState {
    Power power = Power::Unset;
    int brightness = fullBrightness;
    std::optional<int> checkedBrightness; ///< of the last state that passed its check
    ssd::Rect view;                       ///< the part of the client's framebuffer that is shown
    ssd::Rect window;                     ///< where the next pixels go
    int status = 0;                       ///< of the last request
};

/// Answers transfers. All that it remembers is in the state and the picture that it is lent.
class Gud final
{
public:
    using Bytes = std::span<const std::byte>;
    /// The data to return, or nothing to stall the endpoint.
    using Answer = std::optional<std::vector<std::byte>>;

    Gud(const Identity &identity, GudState &state, std::span<std::byte> picture)
        : identity_(identity), state_(state), picture_(picture)
    {
    }

    Answer control(const usb_ctrlrequest &setup, Bytes data);
    /// Returns where the pixels went, or nothing if they do not fill the window exactly.
    std::optional<ssd::Rect> draw(Bytes pixels);

private:
    Answer get(std::uint8_t request) const;
    int set(std::uint8_t request, Bytes data);
    int setWindow(Bytes data);
    int checkState(Bytes data);

    const Identity &identity_;
    GudState &state_;
    std::span<std::byte> picture_;
};

} // namespace ssdfb::display
