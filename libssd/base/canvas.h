#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <ssd/types.h>

namespace ssd
{

/// A picture that we own, in packed rows of 16-bit or 32-bit pixels. It starts black.
class Canvas
{
public:
    Canvas() = default;
    Canvas(Size size, int pixelBytes)
        : size_(size), pixelBytes_(pixelBytes), bytes_(size.area() * pixelBytes)
    {
    }

    Size size() const { return size_; }
    int pixelBytes() const { return pixelBytes_; }
    int stride() const { return size_.width * pixelBytes_; }

    std::byte *at(int x, int y) { return bytes_.data() + y * stride() + x * pixelBytes_; }
    const std::byte *at(int x, int y) const
    {
        return bytes_.data() + y * stride() + x * pixelBytes_;
    }

    template <typename Pixel>
    std::span<Pixel> row(int y)
    {
        return {reinterpret_cast<Pixel *>(at(0, y)), static_cast<std::size_t>(size_.width)};
    }

    template <typename Pixel>
    std::span<const Pixel> row(int y) const
    {
        return {reinterpret_cast<const Pixel *>(at(0, y)), static_cast<std::size_t>(size_.width)};
    }

private:
    Size size_;
    int pixelBytes_ = 2;
    std::vector<std::byte> bytes_;
};

} // namespace ssd
