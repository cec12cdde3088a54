#include "image/picture.h"

#include <unistd.h>

#include <fmt/core.h>

namespace ssdfb
{

namespace
{

constexpr int longestSide = 8192;

void readFully(const ssd::UniqueFd &file, std::uint64_t offset, std::span<std::byte> to)
{
    while (!to.empty()) {
        const ssize_t count = pread(file.get(), to.data(), to.size(), static_cast<off_t>(offset));
        if (count < 0)
            throw ssd::SystemError("cannot read it");
        if (count == 0)
            throw ssd::Error("it ends before its picture does");
        offset += count;
        to = to.subspan(count);
    }
}

} // namespace

void checkMode(const Mode &mode)
{
    const auto [width, height] = mode.size;
    if (width < 1 || height < 1 || width > longestSide || height > longestSide)
        throw ssd::Error(fmt::format("its picture is {}x{}; each side must be from 1 to {}", width,
                                     height, longestSide));
    if (!mode.layout.readable())
        throw ssd::Error(fmt::format("its {}-bit pixels are not true colour of 16, 24 or 32 bits; "
                                     "set it to one of those depths",
                                     mode.layout.bitsPerPixel));
}

void FilePicture::copy(ssd::Rect part, std::byte *to) const
{
    const std::size_t rowBytes = raster_.layout.bytes(part.width);
    const int rowsAtOnce = rowBytes == raster_.stride ? part.height : 1;
    for (int row = 0; row < part.height; row += rowsAtOnce)
        readFully(file_, raster_.offsetOf(part.x, part.y + row),
                  {to + row * rowBytes, rowsAtOnce * rowBytes});
}

} // namespace ssdfb
