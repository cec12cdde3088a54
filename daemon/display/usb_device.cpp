#include "display/usb_device.h"

#include <cctype>
#include <string_view>

#include "display/bytes.h"

namespace ssdfb::display
{

namespace
{

enum StringIndex : std::uint8_t { Languages, Manufacturer, Product, SerialNumber, Configuration };

constexpr std::uint16_t usEnglish = 0x0409;

constexpr usb_device_descriptor deviceDescriptor{
    .bLength = USB_DT_DEVICE_SIZE,
    .bDescriptorType = USB_DT_DEVICE,
    .bcdUSB = 0x0200,
    .bMaxPacketSize0 = 64,
    .idVendor = 0x1d50, // the pair to which the gud driver binds
    .idProduct = 0x614d,
    .bcdDevice = 0x0100,
    .iManufacturer = Manufacturer,
    .iProduct = Product,
    .iSerialNumber = SerialNumber,
    .bNumConfigurations = 1,
};

constexpr usb_config_descriptor configDescriptor{
    .bLength = USB_DT_CONFIG_SIZE,
    .bDescriptorType = USB_DT_CONFIG,
    .wTotalLength = USB_DT_CONFIG_SIZE + USB_DT_INTERFACE_SIZE + USB_DT_ENDPOINT_SIZE,
    .bNumInterfaces = 1,
    .bConfigurationValue = 1,
    .iConfiguration = Configuration,
    .bmAttributes = USB_CONFIG_ATT_ONE | USB_CONFIG_ATT_SELFPOWER,
};

constexpr usb_interface_descriptor interfaceDescriptor{
    .bLength = USB_DT_INTERFACE_SIZE,
    .bDescriptorType = USB_DT_INTERFACE,
    .bNumEndpoints = 1,
    .bInterfaceClass = USB_CLASS_VENDOR_SPEC,
};

constexpr usb_endpoint_descriptor endpointDescriptor{
    .bLength = USB_DT_ENDPOINT_SIZE,
    .bDescriptorType = USB_DT_ENDPOINT,
    .bEndpointAddress = USB_DIR_OUT | pixelEndpoint,
    .bmAttributes = USB_ENDPOINT_XFER_BULK,
    .wMaxPacketSize = 512,
};

std::vector<std::byte> stringDescriptor(std::string_view text)
{
    auto bytes = pack(std::uint8_t(2 + 2 * text.size()), std::uint8_t{USB_DT_STRING});
    for (const unsigned char letter : text) {
        bytes.push_back(std::byte(std::isprint(letter) ? letter : '_'));
        bytes.push_back({});
    }
    return bytes;
}

Gud::Answer descriptor(int type, int index, const Identity &identity)
{
    if (type == USB_DT_DEVICE)
        return pack(deviceDescriptor);
    if (type == USB_DT_CONFIG && index == 0) {
        auto bytes = pack(configDescriptor, interfaceDescriptor, endpointDescriptor);
        bytes.resize(configDescriptor.wTotalLength); // drops the fields of audio endpoints
        return bytes;
    }
    if (type != USB_DT_STRING)
        return {};

    switch (index) {
    case Languages:
        return pack(std::uint8_t{4}, std::uint8_t{USB_DT_STRING}, usEnglish);
    case Manufacturer:
        return stringDescriptor("ssdfb");
    case Product:
        return stringDescriptor("Solomon Systech panel");
    case SerialNumber:
        return stringDescriptor(identity.name.data());
    case Configuration:
        return stringDescriptor(ssd::nameOf(identity.owner));
    default:
        return {};
    }
}

} // namespace

Gud::Answer answerStandardRequest(const usb_ctrlrequest &setup, const Identity &identity)
{
    const bool toDevice = (setup.bRequestType & USB_RECIP_MASK) == USB_RECIP_DEVICE;
    switch (setup.bRequest) {
    case USB_REQ_GET_DESCRIPTOR:
        return descriptor(setup.wValue / 256, setup.wValue % 256, identity);
    case USB_REQ_GET_STATUS:
        return pack(std::uint16_t(toDevice ? 1 << USB_DEVICE_SELF_POWERED : 0));
    case USB_REQ_GET_CONFIGURATION:
        return pack(configDescriptor.bConfigurationValue);
    case USB_REQ_SET_CONFIGURATION:
    case USB_REQ_SET_INTERFACE:
    case USB_REQ_CLEAR_FEATURE:
        return pack();
    default:
        return {};
    }
}

} // namespace ssdfb::display
