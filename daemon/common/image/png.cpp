#include "image/png.h"

#include <climits>
#include <cstdio>
#include <memory>
#include <optional>
#include <sys/stat.h>
#include <unistd.h>

#include <fmt/core.h>
#include <png.h>

#include "base/system.h"

namespace ssdfb
{
namespace
{

constexpr std::size_t rgbBytes = 3;

struct FileCloser {
    void operator()(std::FILE *file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

struct Png : png_image {
    Png() : png_image{.version = PNG_IMAGE_VERSION} {}
    Png(const Png &) = delete;
    Png &operator=(const Png &) = delete;
    ~Png() { png_image_free(this); }
};

/// `name` is for error messages.
void encodePng(const std::string &path, const char *mode, const ssd::Image &image,
               const std::string &name)
{
    std::vector<png_byte> rgb(image.pixels.size() * rgbBytes);
    auto out = rgb.begin();
    for (const std::uint32_t pixel : image.pixels)
        for (const int shift : {16, 8, 0})
            *out++ = static_cast<png_byte>(pixel >> shift);

    Png png;
    png.width = image.size.width;
    png.height = image.size.height;
    png.format = PNG_FORMAT_RGB;
    png.flags = PNG_IMAGE_FLAG_FAST;

    File file(std::fopen(path.c_str(), mode));
    if (!file)
        throw ssd::SystemError("cannot write " + name);
    const bool encoded = png_image_write_to_stdio(&png, file.get(), 0, rgb.data(), 0, nullptr);
    if (std::ferror(file.get()) || std::fclose(file.release()) != 0)
        throw ssd::SystemError("cannot write " + name);
    if (!encoded)
        throw ssd::Error(fmt::format("cannot write {}: {}", name, png.message));
}

/// The regular file that `path` names or would create, with links followed so that they survive.
std::optional<std::string> replaceableFile(const std::string &path)
{
    struct stat status = {};
    if (lstat(path.c_str(), &status) != 0)
        return path;
    char resolved[PATH_MAX];
    if (realpath(path.c_str(), resolved) && stat(resolved, &status) == 0 && S_ISREG(status.st_mode))
        return resolved;
    return {};
}

} // namespace

void writePng(const std::string &path, const ssd::Image &image)
{
    const auto target = replaceableFile(path);
    if (!target)
        return encodePng(path, "we", image, path);

    const std::string draft = fmt::format("{}.{}.tmp", *target, gettid());
    unlink(draft.c_str()); // left by a killed process of the same id
    try {
        encodePng(draft, "wex", image, path);
        if (std::rename(draft.c_str(), target->c_str()) != 0)
            throw ssd::SystemError("cannot replace " + path);
    } catch (...) {
        unlink(draft.c_str());
        throw;
    }
}

ssd::Image readPng(const std::string &path)
{
    const File file(std::fopen(path.c_str(), "re"));
    if (!file)
        throw ssd::SystemError("cannot read " + path);

    Png png;
    const auto malformed = [&] {
        return ssd::Error(fmt::format("cannot read {} as a PNG: {}", path, png.message));
    };
    if (!png_image_begin_read_from_stdio(&png, file.get()))
        throw malformed();
    if (png.width > maxPngSide || png.height > maxPngSide)
        throw ssd::Error(fmt::format("{0} is {1}x{2}; scale it down to {3}x{3} or less", path,
                                     png.width, png.height, maxPngSide));

    png.format = PNG_FORMAT_RGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB; // libpng would take 16-bit samples for linear light
    std::vector<png_byte> rgb(PNG_IMAGE_SIZE(png));
    const png_color black{};
    if (!png_image_finish_read(&png, &black, rgb.data(), 0, nullptr))
        throw malformed();

    ssd::Image image{{static_cast<int>(png.width), static_cast<int>(png.height)}};
    image.pixels.reserve(rgb.size() / rgbBytes);
    for (std::size_t at = 0; at < rgb.size(); at += rgbBytes)
        image.pixels.push_back(rgb[at] << 16 | rgb[at + 1] << 8 | rgb[at + 2]);
    return image;
}

} // namespace ssdfb
