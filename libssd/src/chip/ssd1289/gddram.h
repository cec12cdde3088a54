#pragma once

#include "chip/ram.h"
#include "chip/ssd1289/register_io.h"

namespace ssd::ssd1289
{

/// The display RAM, with its window, cursor, scroll and write mask.
class Gddram
{
public:
    Gddram(RegisterIo &io, const Settings &resolved);

    RamTraits traits() const;
    int entryMode() const;

    /// The registers may hold anything.
    void forget() { cache_ = {}; }
    void write(const RamUpdate &update);
    std::vector<std::uint32_t> read(const Rect &area);

    /// The next update must be whole. Its bits in `mask` are the ones that stay.
    void setMask(std::uint32_t mask);
    bool masked() const { return mask_ != 0; }

private:
    /// First and last.
    using Columns = std::pair<int, int>;

    /// What the chip's registers are known to hold. A coordinate of the cursor counts as known
    /// only while the address counter is still at the value that was written.
    struct RegisterCache {
        std::optional<Columns> window;
        std::optional<int> x;
        std::optional<int> y;
        std::optional<int> scroll;
        bool mask = false;
    };

    void renewMask(const Canvas &ram, RegisterCache &cache);
    void sendMask(std::uint32_t mask);
    void writePatch(const Patch &patch, const Canvas &ram, RegisterCache &cache);
    void setWindow(Columns columns, RegisterCache &cache);
    void setIfNew(Register index, int value, std::optional<int> &known);
    int address(int x) const { return fromRight_ ? glass.width - 1 - x : x; }

    RegisterIo &io_;
    PixelMode mode_;
    bool fromRight_; ///< RL has no effect on a picture from RAM, so the cursor runs leftwards
    RegisterCache cache_;
    std::uint32_t mask_ = 0;
    std::optional<Canvas> kept_; ///< the picture whose masked bits stay, for after a reset
};

} // namespace ssd::ssd1289
