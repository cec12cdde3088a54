#include "display/usbip.h"

#include <arpa/inet.h>

#include "display/bytes.h"

namespace ssdfb::display
{

namespace
{

enum UsbipCommand : std::uint32_t { CmdSubmit = 1, CmdUnlink = 2, RetSubmit = 3, RetUnlink = 4 };
enum UsbipDirection : std::uint32_t { Out = 0, In = 1 };

class BigEndian
{
public:
    BigEndian(std::uint32_t value = 0) : stored_(htonl(value)) {}
    operator std::uint32_t() const { return ntohl(stored_); }

private:
    std::uint32_t stored_;
};

struct UsbipHeader {
    BigEndian command;
    BigEndian sequence;
    BigEndian device;
    BigEndian direction;
    BigEndian endpoint;
    BigEndian status; ///< in a request, flags or the transfer to unlink
    BigEndian length;
    BigEndian isochronous[3]; ///< we have no such endpoint
    usb_ctrlrequest setup;
};
static_assert(sizeof(UsbipHeader) == usbipHeaderSize);

UsbipHeader headerOf(std::span<const std::byte> request)
{
    const auto header = unpack<UsbipHeader>(request.first(usbipHeaderSize));
    if (!header || (header->command != CmdSubmit && header->command != CmdUnlink) ||
        header->direction > In)
        throw ssd::Error("the kernel sent something that is no USB/IP request");
    return *header;
}

std::uint32_t dataLength(const UsbipHeader &header)
{
    return header.command == CmdSubmit && header.direction == Out ? header.length : BigEndian();
}

Gud::Answer transfer(const UsbipHeader &header, Gud::Bytes data, Gud &gud, ssd::Rect &drawn)
{
    if (data.size() != dataLength(header))
        return {};

    if (header.endpoint == 0) {
        // A request without data goes out, whatever its setup packet says.
        const bool in = (header.setup.bRequestType & USB_DIR_IN) && header.length != 0;
        if (header.setup.wLength != header.length || (in && header.direction != In) ||
            (!in && header.length != 0 && header.direction != Out))
            return {};
        return gud.control(header.setup, data);
    }
    if (header.endpoint != pixelEndpoint || header.direction != Out)
        return {};
    drawn = gud.draw(data).value_or(ssd::Rect());
    return drawn.empty() ? Gud::Answer() : pack();
}

} // namespace

std::uint64_t requestLength(std::span<const std::byte, usbipHeaderSize> header)
{
    return usbipHeaderSize + std::uint64_t{dataLength(headerOf(header))};
}

Gud::Bytes pixelsOf(std::span<const std::byte> request)
{
    return headerOf(request).endpoint == pixelEndpoint ? request.subspan(usbipHeaderSize)
                                                       : Gud::Bytes();
}

Outcome serveRequest(std::span<const std::byte> request, Gud &gud)
{
    const UsbipHeader header = headerOf(request);
    // Requests are answered in turn, so the one to unlink is done already. Status 0 says that.
    if (header.command == CmdUnlink)
        return {pack(UsbipHeader{RetUnlink, header.sequence})};

    Outcome outcome;
    UsbipHeader reply{RetSubmit, header.sequence};
    Gud::Answer answer = transfer(header, request.subspan(usbipHeaderSize), gud, outcome.drawn);
    if (!answer) {
        reply.status = std::uint32_t(-EPIPE);
        return {pack(reply)};
    }

    // The kernel disconnects a device that returns more than it asked for.
    const std::size_t room = header.direction == In ? std::size_t{header.length} : 0;
    answer->resize(std::min(answer->size(), room));
    reply.length =
        header.direction == In ? BigEndian(std::uint32_t(answer->size())) : header.length;
    outcome.reply = pack(reply);
    outcome.reply.insert(outcome.reply.end(), answer->begin(), answer->end());
    return outcome;
}

} // namespace ssdfb::display
