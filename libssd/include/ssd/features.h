/// @file
/// Optional features that more than one chip family has. Get one with ssd::Panel::feature().
#pragma once

#include <chrono>
#include <vector>

#include <ssd/types.h>

namespace ssd
{

/// The base of every optional interface. The Panel owns its features.
///
/// What a feature sets is kept through Panel::sleep(), Panel::restart() and Panel::refresh().
/// A function that uses the bus throws Error if the bus fails. One that rejects an argument has
/// changed nothing.
class SSD_API Feature
{
public:
    virtual ~Feature() = default;
};

/// Dims the backlight. Offered unless the backlight's type is BacklightType::None.
class SSD_API Backlight : public Feature
{
public:
    /// Sets the brightness. The backlight stays off until the first frame, and during sleep.
    /// @param percent 0 to 100. With BacklightType::Gpio, any value above 0 is fully on.
    /// @throws Error if `percent` is out of range.
    virtual void setBrightness(int percent) = 0;
    /// The brightness last set, from 0 to 100. It starts as BacklightSettings::brightness.
    virtual int brightness() const = 0;
};

/// Shows motion at twice the rate on a bus that is too slow for it. Every panel offers it.
class SSD_API Interlace : public Feature
{
public:
    /// Like Panel::send(), but sends only the odd rows of a large update, and the next time the
    /// even ones. Small updates and scrolling are sent whole. When no newer frame comes, call
    /// Panel::send() to complete the picture.
    /// @throws Error if the bus fails.
    virtual void sendField() = 0;
};

/// Mends what lost or doubled writes have left on the screen. Every panel offers it.
///
/// With RD#, it reads the chip's RAM back and writes again what is wrong. Without, it paints the
/// picture twice more. Both ways, it also sends the chip's modes again.
class SSD_API Repair : public Feature
{
public:
    using Time = std::chrono::steady_clock::time_point; ///< A time on the caller's clock.

    /// Does up to 2 ms of the work, if any is due. Call it after each other call to the panel or
    /// its features, and at the time that it returns. It then takes under 5% of the bus's time.
    /// @param now The present time.
    /// @return When more is due. Time::max() if nothing is, until the panel is next used.
    /// @throws Error if the bus fails.
    virtual Time repair(Time now = Time::clock::now()) = 0;
};

/// Detects a chip that was reset or unplugged. Offered if the bus can read, which needs RD#.
class SSD_API SelfCheck : public Feature
{
public:
    /// Reads the chip's state. A chip that has never answered with its ID passes.
    /// @return false if the chip has lost its setup or stopped answering. Call Panel::restart().
    virtual bool holdsItsSetup() = 0;
};

/// Reads from the chip. Offered if the bus can read, which needs RD#.
class SSD_API Readback : public Feature
{
public:
    /// Reads the chip's ID.
    /// @return One word on an SSD1289 (R00h), five bytes on an SSD196x (command A1h), or two bytes
    /// on an SSD190x (REG[01h] and REG[03h]).
    virtual std::vector<int> id() = 0;
    /// Reads a register, or the answer to a command.
    /// @param index SSD1289: a register from 0 to 0xff, except R22h. SSD196x: one of the
    /// datasheet's get commands. SSD190x: the address of the first register.
    /// @param count SSD1289: 1. SSD196x: from 1 to the command's number of parameters. SSD190x:
    /// the number of consecutive registers.
    /// @return `count` values: 16-bit words on an SSD1289, else bytes.
    /// @throws Error if the chip has no such register or command, or `count` is out of range.
    virtual std::vector<int> readRegister(int index, int count) = 0;
    /// Reads pixels from the chip's RAM.
    /// @param area In the RAM's own coordinates: the driver's rotation and scrolling are not
    /// undone.
    /// @return One 0x00RRGGBB for each pixel, row by row.
    /// @throws Error if `area` is empty or not inside the picture. On an SSD1289 or SSD190x, also
    /// before the first frame and during sleep.
    virtual std::vector<std::uint32_t> readPixels(const Rect &area) = 0;
};

/// Inverts the colours. Offered by every chip.
class SSD_API Inversion : public Feature
{
public:
    /// Shows the picture as a negative, or normally. It starts normal.
    virtual void setInverted(bool inverted) = 0;
};

/// Saves power by showing only the top bit of red, green and blue. SSD1289 and SSD196x.
class SSD_API EightColors : public Feature
{
public:
    /// Turns eight-colour mode on or off. It starts off.
    virtual void setEightColors(bool on) = 0;
};

/// Saves power by driving only some rows. Hardware scrolling is off meanwhile.
///
/// Rows are those of the LCD, whatever the rotation. Offered by the SSD1289, and by an SSD196x
/// without Ssd196xSettings::refreshFromBottom.
class SSD_API PartialDisplay : public Feature
{
public:
    /// Drives one band of rows.
    /// @param first The top row, from 0. An SSD196x accepts 0 only if the band is the whole LCD.
    /// @param count The number of rows, from 1.
    /// @throws Error if the band is not inside the LCD, or the chip does not accept it.
    virtual void showRows(int first, int count) = 0;
    /// Drives the whole LCD again, as at the start.
    virtual void showAllRows() = 0;
};

/// The chip's own GPIO pins: 0 to 3 on an SSD196x, and 0 to 6 on an SSD190x.
///
/// Ssd196xSettings::gpio or Ssd190xSettings::gpioOutputs says which are outputs.
class SSD_API ChipGpio : public Feature
{
public:
    /// Drives output `pin` high or low.
    /// @throws Error if there is no such pin, or it is not a plain output.
    virtual void setGpio(int pin, bool high) = 0;
    /// Reads `pin`.
    /// @return true if it is high.
    /// @throws Error if there is no such pin, or the bus cannot read.
    virtual bool gpio(int pin) = 0;
};

} // namespace ssd
