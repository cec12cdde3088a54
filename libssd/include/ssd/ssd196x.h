/// @file
/// The settings and features that only the SSD1961, SSD1962 and SSD1963 have.
#pragma once

#include <array>
#include <optional>

#include <ssd/features.h>

namespace ssd
{

/// How the chip shows 24-bit colour on an LCD with 18 data lines.
enum class DepthEnhancement {
    None,   ///< It drops the low bits.
    Dither, ///< Dithering.
    Frc,    ///< Frame rate control: it alternates between two shades.
};

/// The order in which a serial RGB LCD takes the colours of a pixel.
enum class SubpixelOrder {
    Rgb, ///< Red, green, blue.
    Rbg, ///< Red, blue, green.
    Grb, ///< Green, red, blue.
    Gbr, ///< Green, blue, red.
    Brg, ///< Blue, red, green.
    Bgr, ///< Blue, green, red.
};

/// Dynamic backlight control: how far the chip may dim the backlight and brighten the picture.
enum class BacklightSaving {
    Off,          ///< Not at all.
    Conservative, ///< With the datasheet's threshold of 10%.
    Normal,       ///< With its threshold of 25%.
    Aggressive,   ///< With its threshold of 60%.
};

/// The chip's picture adjustments. The defaults leave the picture unchanged.
struct Tone {
    int contrast = 64;    ///< 0 to 255.
    int brightness = 128; ///< 0 to 255. Of the picture, not of the backlight.
    int saturation = 64;  ///< 0 to 255.

    /// Compares every field.
    bool operator==(const Tone &) const = default;
};

/// A pulse in step with the scan, for an LCD that needs more than the sync signals.
struct SignalGenerator {
    /// What the generator counts.
    enum class Unit {
        Pixel, ///< Pixel clocks.
        Line,  ///< Lines.
        Frame, ///< Lines, with one frame as the period.
    };
    /// The lines in which the generator runs.
    enum class Lines {
        All,  ///< Every line.
        Even, ///< Even lines.
        Odd,  ///< Odd lines.
    };

    Unit unit = Unit::Pixel;  ///< Of #rise, #fall and #period.
    int rise = 1;             ///< The count at which it goes high: 1 to 2048.
    int fall = 2;             ///< The count at which it goes low: 1 to 2048.
    int period = 2;           ///< 1 to 2048. At least #rise and #fall, except with Unit::Frame.
    bool freeRunning = false; ///< It does not restart with each frame.
    bool lowInBlank = false;  ///< It is low outside the picture.
    Lines lines = Lines::All; ///< It is low in the other lines.

    /// Compares every field.
    bool operator==(const SignalGenerator &) const = default;
};

/// The use of one of the chip's four GPIO pins.
struct Ssd196xGpio {
    /// What drives the pin.
    enum class Role {
        Input,  ///< Nothing.
        Low,    ///< ChipGpio. It starts low.
        High,   ///< ChipGpio. It starts high.
        Power,  ///< The chip: it is high except during sleep. GPIO0 only.
        Signal, ///< The signal generators.
    };

    Role role = Role::Input; ///< What drives the pin.
    /// For Role::Signal: three indices into Ssd196xSettings::generators, each of which must be set.
    std::array<int, 3> generators{};
    /// For Role::Signal: 0 to 0xff. Bit n is the pin's level while the three generators' levels
    /// form the binary number n. The default is OR, and 0x80 is AND.
    int truthTable = 0xfe;

    /// Compares every field.
    bool operator==(const Ssd196xGpio &) const = default;
};

/// The options of the SSD1961, SSD1962 and SSD1963.
struct Ssd196xSettings {
    /// The upper limit for the PLL: 10 to 120 MHz, with a warning above 110. Lower slows the bus.
    Frequency pll = 110_MHz;
    /// The module has a microcontroller that sets the chip up. The driver then waits 1.5 s for it,
    /// and leaves reset, clocks and timing alone. PanelSettings::tearFree cannot be used.
    bool initialisesItself = false;
    bool deepSleep = false; ///< Panel::sleep() stops the PLL too. Needs RD#.

    bool flipHorizontal = false; ///< The LCD's columns are wired from the right.
    /// The LCD's rows are wired from the bottom. Not with PanelSettings::tearFree.
    bool flipVertical = false;
    bool refreshFromRight = false; ///< The chip sends each line to the LCD from right to left.
    /// The chip sends the lines from the bottom up. Not with PanelSettings::tearFree. There is then
    /// no hardware scrolling and no PartialDisplay.
    bool refreshFromBottom = false;
    DepthEnhancement enhancement = DepthEnhancement::None; ///< For 24 bits on an 18-bit LCD.
    SubpixelOrder evenLines = SubpixelOrder::Rgb;          ///< For a serial RGB LCD's even lines.
    SubpixelOrder oddLines = SubpixelOrder::Rgb;           ///< For its odd lines.

    Tone tone;          ///< At the start. See ToneControl.
    int gammaCurve = 3; ///< At the start: 0 to 3. See GammaSelect.

    /// At the start. Needs BacklightType::Chip. See DynamicBacklight.
    BacklightSaving backlightSaving = BacklightSaving::Off;
    int savingFloor = 0; ///< The lowest brightness that saving dims to, in percent: 0 to 100.
    int savingFade = 0;  ///< How slowly saving changes the backlight: 0 (at once) to 15.

    std::array<Ssd196xGpio, 4> gpio; ///< GPIO0 to GPIO3. Inputs by default.
    std::array<std::optional<SignalGenerator>, 4> generators; ///< For #gpio. None by default.

    /// Compares every field.
    bool operator==(const Ssd196xSettings &) const = default;
};

/// Adjusts the picture's contrast, brightness and saturation.
class SSD_API ToneControl : public Feature
{
public:
    /// Applies `tone` to the whole picture.
    /// @throws Error if a value is outside 0 to 255.
    virtual void setTone(const Tone &tone) = 0;
};

/// Selects a gamma curve, on an LCD that is wired to the pins GAMAS1 and GAMAS0.
class SSD_API GammaSelect : public Feature
{
public:
    /// Puts `curve` on the two pins.
    /// @throws Error if `curve` is outside 0 to 3.
    virtual void selectGamma(int curve) = 0;
};

/// Dynamic backlight control. Offered with BacklightType::Chip.
class SSD_API DynamicBacklight : public Feature
{
public:
    /// Sets how far the chip may dim the backlight. Backlight::brightness() scales the result.
    virtual void setSaving(BacklightSaving saving) = 0;
};

} // namespace ssd
