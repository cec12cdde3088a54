#include "chip/ssd190x/cached_io.h"

#include <algorithm>

namespace ssd::ssd190x
{
namespace
{

constexpr int wordsInARow = 256;

} // namespace

CachedIo::CachedIo(std::unique_ptr<SramBus> bus, int ramBytes)
    : bus_(std::move(bus)), ram_({wordsInARow, (ramBytes / 2 + wordsInARow - 1) / wordsInARow}, 2),
      known_(ram_.size().area())
{
}

void CachedIo::set(Register reg, int value)
{
    const auto byte = [&](int n) { return value >> 8 * n & 0xff; };
    const auto lacks = [&](int n) {
        const Byte &held = registers_[reg.address + n];
        return !held.known || held.value != byte(n);
    };
    // In one cycle, so that no scan starts from half of an address.
    if (reg.bytes > 1 && lacks(0) && lacks(1))
        putPair(reg.address, value & 0xffff);
    for (int n = 0; n < reg.bytes; ++n)
        if (lacks(n))
            put(reg.address + n, byte(n));
}

void CachedIo::change(Register reg, int mask, int bits)
{
    set(reg, (wanted(reg) & ~mask) | bits);
}

void CachedIo::put(int address, int byte)
{
    Byte &held = registers_[address] = {static_cast<std::uint8_t>(byte)};
    for (int times = 2; times > 0; --times)
        bus_->writeByte(Space::Registers, address, held.value);
    held.known = true;
}

void CachedIo::putPair(int address, int pair)
{
    Byte &even = registers_[address] = {static_cast<std::uint8_t>(pair)};
    Byte &odd = registers_[address + 1] = {static_cast<std::uint8_t>(pair >> 8)};
    const auto word = static_cast<std::uint16_t>(
        bus_->byteOrder() == std::endian::big ? even.value << 8 | odd.value : pair);
    for (int times = 2; times > 0; --times)
        bus_->write(Space::Registers, address, {&word, 1});
    even.known = odd.known = true;
}

int CachedIo::wanted(Register reg) const
{
    int value = 0;
    for (int n = 0; n < reg.bytes; ++n)
        value |= registers_[reg.address + n].value << 8 * n;
    return value;
}

int CachedIo::read(Register reg)
{
    int value = 0;
    for (int n = 0; n < reg.bytes; ++n) {
        const int address = reg.address + n;
        const bool inHighLane = (address % 2 == 1) != (bus_->byteOrder() == std::endian::big);
        const int word = bus_->read(Space::Registers, address & ~1);
        value |= (inHighLane ? word >> 8 : word & 0xff) << 8 * n;
    }
    return value;
}

bool CachedIo::awake() const
{
    const Byte &held = registers_[reg::powerSaving.address];
    return held.known && !(held.value & flag::powerSaving.mask);
}

void CachedIo::write(int address, std::span<const std::uint16_t> words)
{
    std::uint16_t *const held = ram_.row<std::uint16_t>(0).data() + address / 2;
    char *const known = &known_[address / 2];
    for (std::size_t first = 0; first < words.size(); ++first) {
        std::size_t end = first;
        for (; end < words.size() && (!known[end] || held[end] != words[end]); ++end)
            known[end] = false;
        if (end == first)
            continue;
        const auto run = words.subspan(first, end - first);
        bus_->write(Space::Ram, address + 2 * static_cast<int>(first), run);
        std::ranges::copy(run, held + first);
        std::fill(known + first, known + end, true);
        ++revision_;
        first = end;
    }
}

void CachedIo::rewrite(const Canvas &ram, const Rect &part)
{
    for (int y = part.y; y < part.bottom(); ++y) {
        const int first = y * wordsInARow + part.x;
        if (&ram != &ram_)
            std::fill_n(&known_[first], part.width, false);
        bus_->write(Space::Ram, 2 * first, ram.row<std::uint16_t>(y).subspan(part.x, part.width));
    }
    bus_->flush();
}

Mismatch CachedIo::compare(const Canvas &ram, const Rect &run)
{
    bool differs = false;
    std::uint32_t digest = 0;
    for (int x = run.x; x < run.right(); ++x) {
        const int index = run.y * wordsInARow + x;
        const std::uint16_t word = bus_->read(Space::Ram, 2 * index);
        if (&ram != &ram_ || known_[index]) {
            differs |= word != ram.row<std::uint16_t>(run.y)[x];
            digest = addToDigest(digest, word);
        }
    }
    bus_->flush();
    return differs ? Mismatch(digest) : std::nullopt;
}

void CachedIo::forget()
{
    for (Byte &held : registers_)
        held.known = false;
    std::ranges::fill(known_, false);
}

void CachedIo::forgetAfterReset()
{
    registers_ = {};
    forget();
}

} // namespace ssd::ssd190x
