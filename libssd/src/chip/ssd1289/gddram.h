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
    void forget()
    {
        scroll_.reset();
        maskSent_ = false;
    }
    void write(const RamUpdate &update);
    void rewrite(const Canvas &ram, const Rect &part);
    Mismatch compare(const Canvas &ram, const Rect &run);
    std::vector<std::uint32_t> read(const Rect &area);

    /// The next update must be whole. Its bits in `mask` are the ones that stay.
    void setMask(std::uint32_t mask);
    bool masked() const { return mask_ != 0; }

private:
    /// First and last.
    using Columns = std::pair<int, int>;

    /// What one update knows of the address registers. It takes nothing from the update before.
    struct Address {
        std::optional<Columns> window;
        std::optional<int> y;
    };

    void renewMask(const Canvas &ram);
    void sendMask(std::uint32_t mask);
    void writeBurst(const Patch &burst, const Canvas &ram, Address &known);
    void setWindow(Columns columns, Address &known);
    void readRun(const Rect &run, std::span<std::uint32_t> pixels, bool inOneGo);
    std::uint32_t depthBits() const { return mode_.depth == 16 ? 0xf8fcf8 : 0xfcfcfc; }
    int address(int x) const { return fromRight_ ? glass.width - 1 - x : x; }

    RegisterIo &io_;
    PixelMode mode_;
    bool fromRight_; ///< RL has no effect on a picture from RAM, so the cursor runs leftwards
    int addressPixels_;
    std::optional<int> scroll_;        ///< if it is known
    std::optional<bool> readsAdvance_; ///< once it has been tried
    bool maskSent_ = false;
    std::uint32_t mask_ = 0;
    std::optional<Canvas> kept_; ///< the picture whose masked bits stay, for after a reset
};

} // namespace ssd::ssd1289
