// RAII for descriptors and mappings, and the one place where errno becomes an exception.
#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>

#include <ssd/types.h>

namespace ssd
{

class SystemError : public Error
{
public:
    /// Reads "WHAT: strerror", then "; CURE" if there is one.
    explicit SystemError(const std::string &what, const std::string &cure = {}, int code = errno);

    int code() const { return code_; }

private:
    int code_;
};

class UniqueFd final
{
public:
    UniqueFd() = default;
    explicit UniqueFd(int fd) : fd_(fd) {}
    UniqueFd(UniqueFd &&other) noexcept : fd_(other.release()) {}
    UniqueFd &operator=(UniqueFd &&other) noexcept;
    ~UniqueFd();

    int get() const { return fd_; }
    int release() { return std::exchange(fd_, -1); }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_ = -1;
};

/// A shared mapping of a file.
class Mapping final
{
public:
    Mapping() = default;
    /// `name` is for the error message.
    Mapping(const UniqueFd &file, const std::string &name, std::size_t length, int protection,
            std::uint64_t offset = 0);
    Mapping(Mapping &&other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}
    Mapping &operator=(Mapping &&other) noexcept;
    ~Mapping();

    std::span<std::byte> bytes() const { return bytes_; }

private:
    std::span<std::byte> bytes_;
};

/// Whether two paths name one regular file, or would once it is made.
bool isSameFile(const std::string &one, const std::string &other);

} // namespace ssd
