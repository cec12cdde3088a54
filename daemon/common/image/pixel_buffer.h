#pragma once

#include <cstddef>
#include <vector>

#include "image/picture.h"

namespace ssdfb
{

/// Pixels of our own, black at first. Rows are padded to whole 32-bit words, as pixman needs.
class PixelBuffer final
{
public:
    explicit PixelBuffer(const Mode &mode)
        : mode_(mode), stride_((mode.layout.bytes(mode.size.width) + 3) / 4 * 4),
          bytes_(stride_ * mode.size.height)
    {
    }

    const Mode &mode() const { return mode_; }
    std::size_t stride() const { return stride_; }
    std::byte *at(int x, int y) { return &bytes_[y * stride_ + mode_.layout.bytes(x)]; }
    /// For a buffer in one of libssd's formats.
    ssd::Frame frame() const { return {bytes_, mode_.size, formatFor(mode_.layout), stride_}; }

private:
    Mode mode_;
    std::size_t stride_;
    std::vector<std::byte> bytes_;
};

} // namespace ssdfb
