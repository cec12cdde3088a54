#include "display/gud.h"

#include <algorithm>

#include "display/bytes.h"
#include "display/usb_device.h"

namespace ssdfb::display
{

namespace
{

enum GudRequest : std::uint8_t {
    GetStatus = 0x00,
    GetDescriptor = 0x01,
    GetFormats = 0x40,
    GetProperties = 0x41,
    GetConnectors = 0x50,
    GetConnectorProperties = 0x51,
    SetConnectorForceDetect = 0x53,
    GetConnectorStatus = 0x54,
    GetConnectorModes = 0x55,
    GetConnectorEdid = 0x56,
    SetBuffer = 0x60,
    SetStateCheck = 0x61,
    SetStateCommit = 0x62,
    SetControllerEnable = 0x63,
    SetDisplayEnable = 0x64,
};

enum GudStatus { Ok = 0, RequestNotSupported = 2, ProtocolError = 3, InvalidParameter = 4 };

constexpr std::uint32_t displayMagic = 0x1d50614d;
constexpr std::uint8_t formatRgb565 = 0x40;
constexpr std::uint8_t formatXrgb8888 = 0x80;
constexpr std::uint8_t connectorTypePanel = 0;
constexpr std::uint8_t connectorConnected = 1;
constexpr std::uint16_t propertyBacklight = 12;
constexpr std::uint32_t modePreferred = 1 << 10;

/// It may exceed the mode, so that clients can pan and double-buffer.
constexpr Layout largestFramebuffer{{Layout::maxSide, Layout::maxSide}};

struct [[gnu::packed]] DisplayDescriptor {
    std::uint32_t magic = displayMagic;
    std::uint8_t version = 1;
    std::uint32_t flags = 0;
    std::uint8_t compression = 0;
    std::uint32_t maxBufferSize;
    std::uint32_t minWidth, maxWidth;
    std::uint32_t minHeight, maxHeight;
};

struct [[gnu::packed]] Property {
    std::uint16_t id;
    std::uint64_t value;
};

struct [[gnu::packed]] Mode {
    struct Axis {
        std::uint16_t display, syncStart, syncEnd, total;
    };

    std::uint32_t kilohertz;
    Axis horizontal;
    Axis vertical;
    std::uint32_t flags;
};

/// With the one property that the connector has.
struct [[gnu::packed]] StateRequest {
    Mode mode;
    std::uint8_t format;
    std::uint8_t connector;
    Property backlight;
};

struct [[gnu::packed]] BufferRequest {
    std::int32_t x, y, width, height; // unsigned on the wire, but no such value fits a picture
    std::uint32_t length;
    std::uint8_t compression;
    std::uint32_t compressedLength;
};

std::uint8_t formatOf(const Layout &layout)
{
    return layout.format == ssd::PixelFormat::Rgb565 ? formatRgb565 : formatXrgb8888;
}

DisplayDescriptor descriptorOf(const Layout &layout)
{
    return {
        .maxBufferSize = std::uint32_t(layout.bytes()),
        .minWidth = std::uint32_t(layout.size.width),
        .maxWidth = largestFramebuffer.size.width,
        .minHeight = std::uint32_t(layout.size.height),
        .maxHeight = largestFramebuffer.size.height,
    };
}

Mode modeOf(const Layout &layout)
{
    const auto axis = [](int pixels) {
        const auto end = std::uint16_t(pixels);
        return Mode::Axis{end, end, end, end};
    };
    const int kilohertz = (layout.size.area() * refreshRate + 999) / 1000;
    return {std::uint32_t(kilohertz), axis(layout.size.width), axis(layout.size.height),
            modePreferred};
}

} // namespace

Gud::Answer Gud::control(const usb_ctrlrequest &setup, Bytes data)
{
    const int type = setup.bRequestType & USB_TYPE_MASK;
    if (type == USB_TYPE_STANDARD)
        return answerStandardRequest(setup, identity_);
    if (type != USB_TYPE_VENDOR)
        return {};

    // After a stall the kernel asks for the status, to learn why.
    if (setup.bRequestType & USB_DIR_IN) {
        Answer answer = get(setup.bRequest);
        state_.status = answer ? Ok : RequestNotSupported;
        return answer;
    }
    state_.status = set(setup.bRequest, data);
    return state_.status == Ok ? Answer(pack()) : Answer();
}

Gud::Answer Gud::get(std::uint8_t request) const
{
    switch (request) {
    case GetStatus:
        return pack(std::uint8_t(state_.status));
    case GetDescriptor:
        return pack(descriptorOf(identity_.layout));
    case GetFormats:
        return pack(formatOf(identity_.layout));
    case GetConnectors:
        return pack(connectorTypePanel, /*flags*/ std::uint32_t{0});
    case GetConnectorProperties:
        return pack(Property{propertyBacklight, std::uint64_t(state_.brightness)});
    case GetConnectorStatus:
        return pack(connectorConnected);
    case GetConnectorModes:
        return pack(modeOf(identity_.layout));
    case GetConnectorEdid:
        return std::vector(edid_.begin(), edid_.end());
    case GetProperties:
        return pack();
    default:
        return {};
    }
}

int Gud::set(std::uint8_t request, Bytes data)
{
    switch (request) {
    case SetBuffer:
        return setWindow(data);
    case SetStateCheck:
        return checkState(data);
    case SetStateCommit:
        state_.brightness = state_.checkedBrightness.value_or(state_.brightness);
        state_.checkedBrightness.reset();
        return Ok;
    case SetDisplayEnable:
        if (const auto on = unpack<std::uint8_t>(data)) {
            state_.power = *on ? Power::On : Power::Off;
            return Ok;
        }
        return ProtocolError;
    case SetControllerEnable:
    case SetConnectorForceDetect:
        return Ok;
    default:
        return RequestNotSupported;
    }
}

int Gud::setWindow(Bytes data)
{
    state_.window = {};
    const auto buffer = unpack<BufferRequest>(data);
    if (!buffer)
        return ProtocolError;

    const Layout &layout = identity_.layout;
    const ssd::Rect rect{buffer->x, buffer->y, buffer->width, buffer->height};
    if (rect.empty() || !largestFramebuffer.contains(rect) || buffer->compression != 0 ||
        buffer->length != layout.bytes(rect.area()))
        return InvalidParameter;

    // The kernel counts from the framebuffer's corner and never says how far it has panned. But
    // after a pan it sends all that is in view, and that rectangle tells.
    if (ssd::Size{rect.width, rect.height} == layout.size)
        state_.view = rect;
    const ssd::Rect window{rect.x - state_.view.x, rect.y - state_.view.y, rect.width, rect.height};
    if (!layout.contains(window))
        return InvalidParameter;
    state_.window = window;
    return Ok;
}

int Gud::checkState(Bytes data)
{
    const auto wanted = unpack<StateRequest>(data);
    if (!wanted)
        return ProtocolError;

    const ssd::Size size{wanted->mode.horizontal.display, wanted->mode.vertical.display};
    if (size != identity_.layout.size || wanted->format != formatOf(identity_.layout) ||
        wanted->connector != 0 || wanted->backlight.id != propertyBacklight ||
        wanted->backlight.value > fullBrightness)
        return InvalidParameter;
    state_.checkedBrightness = int(wanted->backlight.value);
    return Ok;
}

// vhci-hcd takes scatter lists, so usb_sg_init() makes one transfer of a rectangle of any size.
std::optional<Flush> Gud::flushOf(Bytes pixels) const
{
    if (state_.window.empty() || pixels.size() != identity_.layout.bytes(state_.window.area()))
        return {};
    return Flush{state_.window, pixels};
}

std::optional<ssd::Rect> Gud::draw(Bytes pixels)
{
    const bool fits = flushOf(pixels).has_value();
    const ssd::Rect window = std::exchange(state_.window, {});
    if (!fits)
        return {};

    const Layout &layout = identity_.layout;
    const std::size_t rowBytes = layout.bytes(window.width);
    for (int row = 0; row < window.height; ++row) {
        const int start = (window.y + row) * layout.size.width + window.x;
        std::ranges::copy(pixels.subspan(row * rowBytes, rowBytes), &picture_[layout.bytes(start)]);
    }
    return window;
}

} // namespace ssdfb::display
