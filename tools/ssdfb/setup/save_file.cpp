#include "setup/save_file.h"

#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <sys/stat.h>
#include <unistd.h>

#include <fmt/core.h>

#include "base/system.h"
#include "base/text.h"

namespace ssdfb::setup
{
namespace
{

namespace fs = std::filesystem;

/// A link stays one.
fs::path behindLinks(const std::string &path)
{
    std::error_code error;
    const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? fs::path(path) : target;
}

bool holdsText(const fs::path &path, const std::string &text)
{
    std::ifstream file(path, std::ios::binary);
    return std::equal(text.begin(), text.end(), std::istreambuf_iterator<char>(file), {});
}

/// Under the first name that is free, so that no earlier copy is lost.
std::string keepCopy(const fs::path &path)
{
    std::string copy = path.string() + ".old";
    for (int number = 2; fs::exists(fs::symlink_status(copy)); ++number)
        copy = fmt::format("{}.old{}", path.string(), number);
    fs::copy_file(path, copy);
    return copy;
}

} // namespace

bool checkSavable(const std::string &path)
{
    const fs::path target = behindLinks(path);
    std::error_code error;
    const bool exists = fs::exists(target, error);
    if (!target.has_filename() || (exists && !fs::is_regular_file(target, error)))
        throw ssd::Error(ssd::inQuotes(path) + " is not a plain file; give --output a file's name");
    if (access((target.parent_path() / ".").c_str(), W_OK) != 0)
        throw ssd::SystemError("cannot write " + ssd::inQuotes(path),
                               errno == EACCES ? "use sudo, or give --output FILE"
                                               : "make its folder, or give --output FILE");
    return exists;
}

std::optional<std::string> saveFile(const std::string &path, const std::string &text)
{
    const fs::path target = behindLinks(path);
    // Whatever the umask, the service's user must be able to read a new file.
    struct stat old {
    };
    const bool exists = stat(target.c_str(), &old) == 0;
    const mode_t mode = exists ? old.st_mode & ACCESSPERMS : 0644;
    if (exists && holdsText(target, text))
        return {};

    std::string temporary = target.string() + ".XXXXXX";
    const ssd::UniqueFd file(mkostemp(temporary.data(), O_CLOEXEC));
    const auto require = [&](bool worked) {
        if (!worked)
            throw ssd::SystemError("cannot write " + ssd::inQuotes(path));
    };
    require(static_cast<bool>(file));
    try {
        errno = ENOSPC; // a short write sets none
        require(write(file.get(), text.data(), text.size()) == std::ssize(text));
        require(!exists || fchown(file.get(), old.st_uid, old.st_gid) == 0 || errno == EPERM);
        require(fchmod(file.get(), mode) == 0 && fsync(file.get()) == 0);
        std::optional<std::string> copy;
        if (exists)
            copy = keepCopy(target);
        require(rename(temporary.c_str(), target.c_str()) == 0);
        return copy;
    } catch (...) {
        unlink(temporary.c_str());
        throw;
    }
}

} // namespace ssdfb::setup
