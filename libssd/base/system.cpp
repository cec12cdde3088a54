#include "base/system.h"

#include <cstring>
#include <filesystem>
#include <sys/mman.h>
#include <unistd.h>

namespace ssd
{

SystemError::SystemError(const std::string &what, const std::string &cure, int code)
    : Error(what + ": " + std::strerror(code) + (cure.empty() ? "" : "; " + cure)), code_(code)
{
}

UniqueFd &UniqueFd::operator=(UniqueFd &&other) noexcept
{
    const UniqueFd previous(std::exchange(fd_, other.release()));
    return *this;
}

UniqueFd::~UniqueFd()
{
    if (fd_ >= 0)
        close(fd_);
}

Mapping::Mapping(const UniqueFd &file, const std::string &name, std::size_t length, int protection,
                 std::uint64_t offset)
{
    void *start =
        mmap(nullptr, length, protection, MAP_SHARED, file.get(), static_cast<off_t>(offset));
    if (start == MAP_FAILED)
        throw SystemError("cannot map " + name);
    bytes_ = {static_cast<std::byte *>(start), length};
}

Mapping &Mapping::operator=(Mapping &&other) noexcept
{
    std::swap(bytes_, other.bytes_);
    return *this;
}

Mapping::~Mapping()
{
    if (!bytes_.empty())
        munmap(bytes_.data(), bytes_.size());
}

bool isSameFile(const std::string &one, const std::string &other)
{
    namespace fs = std::filesystem;
    std::error_code ignored;
    if (fs::exists(one, ignored))
        return fs::is_regular_file(one, ignored) && fs::equivalent(one, other, ignored);
    const auto resolved = [&](const std::string &path) {
        return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
    };
    return !resolved(one).empty() && resolved(one) == resolved(other);
}

} // namespace ssd
