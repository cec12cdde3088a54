#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <string>

namespace ssd
{

/// Where a chip on a CPU's bus is in a memory window.
struct SramWindow {
    int registerOffset = 0;
    int ramOffset = 0;
    int length = 0;
    std::endian byteOrder = std::endian::little; ///< the chip's
};

/// A part of a CPU's external bus. Each word or byte is one cycle of its own width.
class MemoryWindow
{
public:
    virtual ~MemoryWindow() = default;

    /// The CPU's.
    virtual std::endian byteOrder() const = 0;
    virtual std::uint16_t load(int offset) = 0;
    virtual void store(int offset, std::span<const std::uint16_t> words) = 0;
    virtual void storeByte(int offset, std::uint8_t byte) = 0;
};

/// Maps a UIO node or a file.
std::unique_ptr<MemoryWindow> mapMemoryWindow(const std::string &path, int length);

} // namespace ssd
