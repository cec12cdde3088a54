/// @file
/// The description of a module and its wiring.
///
/// The structs follow the sections of a config file. An empty `std::optional` takes the default
/// given in its comment. ssd::check() reports values that are out of range.
#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <ssd/log.h>
#include <ssd/ssd1289.h>
#include <ssd/ssd190x.h>
#include <ssd/ssd196x.h>
#include <ssd/touch.h>
#include <ssd/types.h>

namespace ssd
{

/// How updates are timed against the LCD's scan, to avoid tearing.
///
/// On an SSD190x, Te and Poll mean the same: page flipping if the RAM has room for a second page,
/// and else waiting for the vertical blank, which needs RD#.
enum class TearFree {
    No,   ///< Write at once.
    Te,   ///< Follow the chip's TE or WSYNC output. Needs Signal::Te.
    Poll, ///< Read the scan line from the chip. Needs RD#.
};

/// A command or register write that follows the driver's own setup, for an unusual module.
///
/// Writes that could damage the chip or undo its clocks are errors: R22h, R29h and all but 0006h
/// to R28h on an SSD1289, and 01h, E0h, E2h and E5h on an SSD196x.
struct ExtraWrite {
    int index = 0; ///< The command or register: 0 to 0xff, or a register address on an SSD190x.
    /// SSD1289: one 16-bit value. SSD196x: up to 256 parameter bytes. SSD190x: 1 to 256 bytes, for
    /// consecutive registers.
    std::vector<int> values;
    std::chrono::milliseconds wait{}; ///< A pause afterwards. All together: 10 s at most.

    /// Compares every field.
    bool operator==(const ExtraWrite &) const = default;
};

/// The chip, the LCD, and how frames are put on it.
struct PanelSettings {
    Chip chip = Chip::Ssd1289;       ///< The LCD controller.
    GlassType type = GlassType::Tft; ///< The kind of LCD.
    /// Of the LCD in pixels, before rotation. SSD1289: always 240. Required for other chips, where
    /// the picture must fit the RAM. On an SSD190x, a multiple of 8 from 32.
    std::optional<int> width;
    /// Of the LCD in pixels, before rotation. SSD1289: always 320. Required for other chips.
    std::optional<int> height;
    /// Data lines from the chip to the LCD. TFT: 18 (default), 24 on an SSD1963, or 9 or 12 on an
    /// SSD190x. Serial RGB: 8. STN: 4 (default for mono) or 8 (default for colour).
    std::optional<int> dataWidth;
    /// Bits per pixel sent to the chip. SSD1289: 16 or 18. SSD196x: 16, 18 or 24. The bus width
    /// limits the choice, and the default is 16 where it is possible. SSD190x: 1, 2, 4, 8 or 16;
    /// by default the most that fits the RAM, or at most 8 for grey.
    std::optional<int> depth;
    int rotate = 0;      ///< Degrees counter-clockwise: 0, 90, 180 or 270.
    bool mirror = false; ///< Flips frames left to right, before #rotate.
    bool bgr = false;    ///< The LCD has red and blue swapped.
    bool dither = false; ///< Uses ordered dithering where frames have more colours than #depth.
    bool scroll = true;  ///< Uses hardware scrolling for content that has moved up or down.
    TearFree tearFree = TearFree::No;    ///< How tearing is avoided.
    std::vector<ExtraWrite> extraWrites; ///< Up to 256, sent in order after each setup of the chip.

    /// Compares every field.
    bool operator==(const PanelSettings &) const = default;
};

/// The LCD's timing, from its datasheet, named as in the kernel's panel-timing binding.
///
/// Leave it all empty for an SSD1289. On other chips an empty value takes a guess, with a warning.
/// The defaults below are those guesses; an SSD190x has others for STN and HR-TFT. A whole line
/// or frame, with porches and sync, is at most 2048 on an SSD196x and 1024 on an SSD190x.
struct TimingSettings {
    /// The chip's input clock. SSD196x: 2.5 to 50 MHz, default 10 MHz. SSD190x: 1 to 66 MHz,
    /// default 25 MHz.
    std::optional<Frequency> crystal;
    /// The LCD's clock; the nearest that the chip can make is used. SSD196x: from 100 kHz to the
    /// PLL's frequency. SSD190x: up to 55 MHz. Default: what gives 60 frames per second.
    std::optional<Frequency> pixelClock;
    std::optional<int> hfrontPorch; ///< Pixels before the horizontal sync, from 0. Default 16.
    std::optional<int> hsyncLen;    ///< Pixels of horizontal sync, 1 to 128. Default 8.
    std::optional<int> hbackPorch;  ///< Pixels after the horizontal sync, from 0. Default 40.
    std::optional<int> vfrontPorch; ///< Lines before the vertical sync, from 0. Default 8.
    /// Lines of vertical sync, 1 to 128. Default 3. An SSD1906 cuts it to 8, and an SSD1905 to 7.
    std::optional<int> vsyncLen;
    std::optional<int> vbackPorch;   ///< Lines after the vertical sync, from 0. Default 13.
    bool hsyncActiveHigh = false;    ///< The horizontal sync pulse is high.
    bool vsyncActiveHigh = false;    ///< The vertical sync pulse is high.
    bool pixelClockInverted = false; ///< The LCD samples on the other clock edge.

    /// Compares every field.
    bool operator==(const TimingSettings &) const = default;
};

/// The bus between the host and the chip. Setting a field that the bus does not use is an error.
struct BusSettings {
    /// The kind of bus. An SSD190x has only BusType::Sram, and takes the default to mean that.
    BusType type = BusType::Intel8080;
    /// The host's data lines: 8, 9, 12, 16, 18 or 24, as the chip allows. Default: the number of
    /// PinSettings::data, else 16, or 8 with a #latch. Not for BusType::Spi and BusType::Spi3Wire.
    std::optional<int> width;
    PortType port = PortType::Auto; ///< How the GPIO lines are driven.
    /// A fixed write cycle, from 1 ns to 100 us. It can only lengthen the chip's own minimum. Not
    /// for SPI or a memory window. Default: with RD#, the cycle is measured before the first frame
    /// and lengthened if Repair finds errors; without RD#, it is #fallbackCycle.
    std::optional<std::chrono::nanoseconds> writeCycle;
    bool pacing = true; ///< false ignores the chip's timing, and loses data. For benchmarks only.
    Strobe6800 strobe = Strobe6800::E;     ///< The line that clocks a 6800 bus.
    LatchedByte latch = LatchedByte::None; ///< For 8080 and 6800. A latch needs Signal::Latch.
    /// SPI: the spidev node, by default `/dev/spidev0.0`. BusType::Sram: a UIO node or file that
    /// maps the chip into memory; by default GPIO lines are used.
    std::optional<std::string> device;
    /// The SPI clock, from 10 kHz to 13 MHz, which is the default. With BusType::SpiParallel, up to
    /// 32 MHz and by default 16 MHz.
    std::optional<Frequency> speed;
    /// Without a #writeCycle, true writes at the datasheet's limit and measures nothing.
    bool fastest = false;
    /// The write cycle where none is given and none can be measured, from 1 ns to 100 us. Default:
    /// 200 ns on an SSD1289, 100 ns on an SSD196x, and the datasheet's limit on an SSD190x.
    std::optional<std::chrono::nanoseconds> fallbackCycle;

    /// Compares every field.
    bool operator==(const BusSettings &) const = default;
};

/// A GPIO line, by its number on the GPIO chip (not the header's pin number) or by its name.
using Line = std::variant<int, std::string>;

/// The wiring. Each line may be used once. With PortType::Sim it may all be left empty.
struct PinSettings {
    std::optional<std::string> chip; ///< The GPIO chip's label, name or path. Default: the Pi's.
    std::vector<Line> data;          ///< BusSettings::width lines, D0 first. Empty on SPI.
    /// The address lines of BusType::Sram, lowest first: from A1, or from A17 with latches.
    std::vector<Line> address;
    /// The control lines that are wired. An 8080 bus needs at least Signal::Dc and Signal::Wr.
    std::map<Signal, Line> control;

    /// Compares every field.
    bool operator==(const PinSettings &) const = default;
};

/// What controls the backlight.
enum class BacklightType {
    None, ///< Nothing: it is always on.
    Chip, ///< The PWM output of an SSD196x or SSD190x.
    Gpio, ///< Signal::Backlight, which only turns it on and off.
    Pwm,  ///< One of the host's PWM channels. See BacklightSettings::pwm.
};

/// The backlight.
struct BacklightSettings {
    /// Default: Pwm if #pwm is given, else Gpio if Signal::Backlight is wired, else Chip, or None
    /// on an SSD1289.
    std::optional<BacklightType> type;
    int brightness = 100; ///< At the start, in percent: 0 to 100.
    /// Of the PWM. Host: 1 Hz to 1 MHz, default 1 kHz. A chip uses the nearest that its clock
    /// gives; the default is 250 Hz on an SSD196x and 1 kHz on an SSD190x.
    std::optional<Frequency> frequency;
    bool activeLow = false; ///< A low level turns it on. An SSD196x cannot invert its own PWM.
    /// A Pi's PWM pin, such as "GPIO13". Or a channel under /sys/class/pwm, by its chip's device
    /// ("fe20c000.pwm/pwm1") or number ("pwmchip0/pwm1"), which may change with the kernel.
    std::optional<std::string> pwm;

    /// Compares every field.
    bool operator==(const BacklightSettings &) const = default;
};

/// The simulator, for PortType::Sim.
struct SimSettings {
    Host host = Host::Pi3; ///< The board whose GPIO registers and speed are simulated.

    /// Compares every field.
    bool operator==(const SimSettings &) const = default;
};

/// Everything that openPanel() needs.
struct Settings {
    PanelSettings panel;         ///< The chip and the LCD.
    TimingSettings timing;       ///< The LCD's timing. Not for the SSD1289.
    BusSettings bus;             ///< The bus.
    PinSettings pins;            ///< The wiring.
    BacklightSettings backlight; ///< The backlight.
    Ssd1289Settings ssd1289;     ///< For the SSD1289 only.
    Ssd196xSettings ssd196x;     ///< For the SSD1961, SSD1962 and SSD1963 only.
    Ssd190xSettings ssd190x;     ///< For the SSD1905 and SSD1906 only.
    SimSettings sim;             ///< For PortType::Sim only.
    TouchSettings touch;         ///< The touch screen.

    /// Compares every field.
    bool operator==(const Settings &) const = default;
};

/// An error or a warning from check().
struct Problem {
    Severity severity = Severity::Error; ///< Only Severity::Error stops openPanel().
    std::string setting; ///< The config file's section and key, such as "timing.pixel_clock".
    std::string message; ///< What is wrong, and how to fix it.
};

/// Checks the settings without touching hardware. Bad settings do not make it throw.
/// @return The errors and warnings, or nothing if all is well.
SSD_API std::vector<Problem> check(const Settings &settings);

/// What Panel::size() will be for these settings. Touches no hardware.
/// @return The LCD's size in pixels, after rotation.
/// @throws Error if check() finds an error.
SSD_API Size frameSize(const Settings &settings);

} // namespace ssd
