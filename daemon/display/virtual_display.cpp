#include "display/virtual_display.h"

#include <fcntl.h>
#include <map>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include <systemd/sd-daemon.h>

#include "display/vhci.h"

namespace ssdfb::display
{

namespace
{

constexpr const char *socketName = "vhci";
constexpr const char *recordName = "record";
constexpr const char *pictureName = "picture";

/// Its size is sealed, so that nobody who is given it can make another's mapping fault.
ssd::UniqueFd makeMemoryFile(const char *name, std::size_t size)
{
    ssd::UniqueFd file(memfd_create(name, MFD_CLOEXEC | MFD_ALLOW_SEALING));
    if (!file || ftruncate(file.get(), static_cast<off_t>(size)) < 0 ||
        fcntl(file.get(), F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL) < 0)
        throw ssd::SystemError(std::string("cannot make room for the display's ") + name);
    return file;
}

ssd::Mapping mapWhole(const ssd::UniqueFd &file, const char *name)
{
    const auto size = static_cast<std::size_t>(lseek(file.get(), 0, SEEK_END));
    return {file, std::string("the display's ") + name, size, PROT_READ | PROT_WRITE};
}

void store(const char *name, const ssd::UniqueFd &file)
{
    const int fd = file.get();
    sd_pid_notify_with_fds(0, 0, (std::string("FDSTORE=1\nFDNAME=") + name).c_str(), &fd, 1);
}

std::map<std::string, ssd::UniqueFd> takeStored()
{
    std::map<std::string, ssd::UniqueFd> files;
    char **names = nullptr;
    const int count = sd_listen_fds_with_names(1, &names);
    for (int index = 0; index < count; ++index) {
        files[names[index]] = ssd::UniqueFd(SD_LISTEN_FDS_START + index);
        std::free(names[index]);
    }
    std::free(names);
    return files;
}

} // namespace

VirtualDisplay::VirtualDisplay(ssd::UniqueFd socket, ssd::UniqueFd recordFile,
                               ssd::UniqueFd pictureFile)
    : socket_(std::move(socket)), recordFile_(std::move(recordFile)),
      pictureFile_(std::move(pictureFile)), record_(mapWhole(recordFile_, recordName)),
      picture_(mapWhole(pictureFile_, pictureName))
{
}

std::optional<VirtualDisplay> VirtualDisplay::resume()
{
    auto files = takeStored();
    if (files[socketName] && files[recordName] && files[pictureName]) {
        VirtualDisplay device(std::move(files[socketName]), std::move(files[recordName]),
                              std::move(files[pictureName]));
        if (device.usable())
            return device;
    }
    for (const char *name : {socketName, recordName, pictureName})
        sd_notifyf(0, "FDSTOREREMOVE=1\nFDNAME=%s", name);
    return {};
}

VirtualDisplay VirtualDisplay::attach(const Identity &identity)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
        throw ssd::SystemError("cannot make a socket for the kernel");
    const ssd::UniqueFd kernelsEnd(ends[0]);

    const std::size_t recordSize = sizeof(Record) + UsbipSession::inboxSize(identity.layout);
    VirtualDisplay device(ssd::UniqueFd{ends[1]}, makeMemoryFile(recordName, recordSize),
                          makeMemoryFile(pictureName, identity.layout.bytes()));
    new (&device.record()) Record{.identity = identity};

    // Stored first: if we die before the kernel has its end, the socket hangs up and is dropped.
    store(recordName, device.recordFile_);
    store(pictureName, device.pictureFile_);
    store(socketName, device.socket_);
    attachToVhci(kernelsEnd, device.record().port);
    return device;
}

bool VirtualDisplay::usable() const
{
    pollfd hangUp{.fd = socket()};
    return poll(&hangUp, 1, 0) == 0 && record_.bytes().size() > sizeof(Record) &&
           record().version == Record::currentVersion && record().size == sizeof(Record);
}

UsbipSession VirtualDisplay::session(const Edid &edid) const
{
    return {socket(),
            identity(),
            edid,
            record().progress,
            record_.bytes().subspan(sizeof(Record)),
            picture_.bytes()};
}

void VirtualDisplay::unplug() const
{
    shutdown(socket(), SHUT_RDWR);
}

} // namespace ssdfb::display
