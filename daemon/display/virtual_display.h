#pragma once

#include <cstddef>
#include <optional>

#include "display/edid.h"
#include "display/usbip_session.h"

namespace ssdfb::display
{

/// A display that is attached to the kernel. Under systemd it outlives this process, because its
/// socket and all its memory are in the unit's file descriptor store.
class VirtualDisplay final
{
public:
    /// The device that systemd kept for us, if there is one.
    static std::optional<VirtualDisplay> resume();
    static VirtualDisplay attach(const Identity &identity);

    const Identity &identity() const { return record().identity; }
    int port() const { return record().port; }
    int socket() const { return socket_.get(); }
    int pictureFd() const { return pictureFile_.get(); }

    UsbipSession session(const Edid &edid) const;
    /// Disconnects it, although systemd holds the socket too.
    void unplug() const;

private:
    /// The start of the record's file. The inbox follows it.
    struct Record {
        /// Rises with any change of layout. An upgrade across one plugs each display in anew.
        static constexpr std::uint32_t currentVersion = 1;

        std::uint32_t version = currentVersion;
        std::uint32_t size = sizeof(Record);
        Identity identity;
        int port = -1;
        Progress progress;
    };
    static_assert(sizeof(void *) != 8 || sizeof(Record) == 1024, "see currentVersion");
    static_assert(offsetof(Identity, layout) == 128, "see currentVersion");

    VirtualDisplay(ssd::UniqueFd socket, ssd::UniqueFd recordFile, ssd::UniqueFd pictureFile);
    Record &record() const { return *reinterpret_cast<Record *>(record_.bytes().data()); }
    bool usable() const;

    ssd::UniqueFd socket_;
    ssd::UniqueFd recordFile_;
    ssd::UniqueFd pictureFile_;
    ssd::Mapping record_;
    ssd::Mapping picture_;
};

} // namespace ssdfb::display
