#include "port/memory_window.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <fmt/core.h>

#include "base/system.h"
#include "base/text.h"

namespace ssd
{
namespace
{

class DeviceMemory final : public MemoryWindow
{
public:
    DeviceMemory(const std::string &path, int length)
        : file_(::open(path.c_str(), O_RDWR | O_SYNC | O_CLOEXEC | O_NOCTTY))
    {
        const std::string name = "the memory window " + inQuotes(path);
        struct stat status = {};
        if (!file_ || fstat(file_.get(), &status) < 0)
            throw SystemError("cannot open " + name,
                              "set device in [bus] to a UIO node that this user may write");
        if (S_ISREG(status.st_mode) && status.st_size < length)
            throw Error(fmt::format("{} has {} bytes, but the chip ends at {}; check "
                                    "register_offset and ram_offset in [ssd190x]",
                                    name, status.st_size, length));
        if (flock(file_.get(), LOCK_EX | LOCK_NB) < 0)
            throw SystemError("cannot lock " + name, "stop the program that drives this panel");
        mapping_ = Mapping(file_, fmt::format("{} bytes of {}", length, name), length,
                           PROT_READ | PROT_WRITE);
    }

    std::endian byteOrder() const override { return std::endian::native; }
    std::uint16_t load(int offset) override { return at<std::uint16_t>(offset); }
    void storeByte(int offset, std::uint8_t byte) override { at<std::uint8_t>(offset) = byte; }

    void store(int offset, std::span<const std::uint16_t> words) override
    {
        for (const std::uint16_t word : words)
            at<std::uint16_t>(std::exchange(offset, offset + 2)) = word;
    }

private:
    template <typename Value>
    volatile Value &at(int offset) const
    {
        return *reinterpret_cast<volatile Value *>(&mapping_.bytes()[offset]);
    }

    UniqueFd file_;
    Mapping mapping_;
};

} // namespace

std::unique_ptr<MemoryWindow> mapMemoryWindow(const std::string &path, int length)
{
    return std::make_unique<DeviceMemory>(path, length);
}

} // namespace ssd
