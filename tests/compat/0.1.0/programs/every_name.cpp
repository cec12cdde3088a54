// Uses every name of the installed headers, in each way that a program may depend on.
#include <cstdio>
#include <type_traits>

#include <ssd/features.h>
#include <ssd/frame.h>
#include <ssd/log.h>
#include <ssd/panel.h>
#include <ssd/settings.h>
#include <ssd/ssd1289.h>
#include <ssd/ssd190x.h>
#include <ssd/ssd196x.h>
#include <ssd/types.h>

using namespace ssd;
using namespace std::chrono_literals;
using std::chrono::milliseconds;

static int failures = 0;

#define EXPECT(...) ((__VA_ARGS__) || (std::printf("line %d fails\n", __LINE__), ++failures))

// A program may have stored an enumerator as a number.
template <typename... Enumerators>
constexpr bool countFromZero(Enumerators... enumerators)
{
    int next = 0;
    return ((static_cast<int>(enumerators) == next++) && ...);
}

#define ENUM(Type, ...)                                                                            \
    static_assert([] {                                                                             \
        using enum Type;                                                                           \
        return countFromZero(__VA_ARGS__);                                                         \
    }())

ENUM(Chip, Ssd1289, Ssd1961, Ssd1962, Ssd1963, Ssd1905, Ssd1906);
ENUM(GlassType, Tft, SerialRgb, SerialRgbDummy, HrTft, StnMono, StnColor);
ENUM(BusType, Intel8080, Motorola6800, Spi, Spi3Wire, SpiParallel, Sram);
ENUM(Strobe6800, E, Cs);
ENUM(LatchedByte, None, Low, High);
ENUM(PortType, Auto, Gpiod, Bcm, Rp1, Sim);
ENUM(Host, Pi1, Pi2, Pi3, Pi4, Pi5, Generic);
ENUM(Signal, Dc, Wr, Rd, Cs, Reset, Te, Latch, Backlight, Mr, We0, We1, Wait, LatchLow, LatchHigh);
ENUM(PixelFormat, Rgb565, Xrgb8888);
ENUM(Severity, Info, Warning, Error);
ENUM(TearFree, No, Te, Poll);
ENUM(BacklightType, None, Chip, Gpio, Pwm);
ENUM(Ssd1289Packing, A, B, C);
ENUM(DepthEnhancement, None, Dither, Frc);
ENUM(SubpixelOrder, Rgb, Rbg, Grb, Gbr, Brg, Bgr);
ENUM(BacklightSaving, Off, Conservative, Normal, Aggressive);
ENUM(SignalGenerator::Unit, Pixel, Line, Frame);
ENUM(SignalGenerator::Lines, All, Even, Odd);
ENUM(Ssd196xGpio::Role, Input, Low, High, Power, Signal);
ENUM(Ssd190xSettings::Palette, Color, Grey);
ENUM(Ssd190xSettings::StnDithering, No, Static, Dynamic);
ENUM(Ssd190xSettings::ByteOrder, Little, Big);

static_assert(literals::operator""_MHz(1) == 1000_kHz && 1_kHz > 999_Hz && (1_kHz).hertz == 1000);
static_assert(Size{2, 3}.area() == 6 && Rect{1, 2, 3, 4}.area() == 12 && Rect{}.empty());
static_assert(Rect{1, 2, 3, 4}.right() == 4 && Rect{1, 2, 3, 4}.bottom() == 6);
static_assert(bytesPerPixel(PixelFormat::Rgb565) == 2 && bytesPerPixel(PixelFormat::Xrgb8888) == 4);
static_assert(std::is_same_v<Line, std::variant<int, std::string>>);
static_assert(std::is_base_of_v<std::runtime_error, Error>);

// A program's own tests may put stand-ins in the place of a panel and its features.
// clang-format off
struct SSD_API StandIn : Panel, Backlight, SelfCheck, Readback, Inversion, EightColors,
                         PartialDisplay, ChipGpio, SplitDisplay, WriteMask, ToneControl,
                         GammaSelect, DynamicBacklight, VirtualDisplay, FloatingWindow, Cursors,
                         ContrastPulses {
    Size size() const override { return {}; }
    bool stage(const Frame &, std::optional<Rect>) override { return false; }
    void send() override {}
    void sleep() override {}
    void wake() override {}
    void restart() override {}
    void refresh() override {}
    Statistics statistics() const override { return {}; }
    std::span<Feature *const> features() override { return {}; }
    void setBrightness(int) override {}
    int brightness() const override { return 0; }
    bool holdsItsSetup() override { return true; }
    std::vector<int> id() override { return {}; }
    std::vector<int> readRegister(int, int) override { return {}; }
    std::vector<std::uint32_t> readPixels(const Rect &) override { return {}; }
    void setInverted(bool) override {}
    void setEightColors(bool) override {}
    void showRows(int, int) override {}
    void showAllRows() override {}
    void setGpio(int, bool) override {}
    bool gpio(int) override { return false; }
    void showBands(int, int, int, int) override {}
    void setWriteMask(std::uint32_t) override {}
    void setTone(const Tone &) override {}
    void selectGamma(int) override {}
    void setSaving(BacklightSaving) override {}
    void show(const Frame &) override {}
    void hide() override {}
    void panTo(int, int) override {}
    void moveTo(int, int) override {}
    void show(int, const CursorShape &) override {}
    void hide(int) override {}
    void moveTo(int, int, int) override {}
    void blink(int, milliseconds, milliseconds) override {}
    void pulse(int) override {}
};
static_assert(!std::is_abstract_v<StandIn>);

// Initialising by position gives what initialising by name does.
static void initialiseEveryField()
{
    using enum SubpixelOrder;
    using Generator = SignalGenerator;
    using Ssd190x = Ssd190xSettings;
    const std::vector<ExtraWrite> writes{{1, {2}, 3ms}};
    const std::vector<Line> data{4, "PA12"};
    const std::vector<Line> address{5};

    EXPECT(Frequency{.hertz = 1} == Frequency{1});
    EXPECT(Size{.width = 1, .height = 2} == Size{1, 2});
    EXPECT(Rect{.x = 1, .y = 2, .width = 3, .height = 4} == Rect{1, 2, 3, 4});
    EXPECT(ExtraWrite{.index = 1, .values = {2}, .wait = 3ms} == writes[0]);
    EXPECT(PanelSettings{.chip = Chip::Ssd1963, .type = GlassType::HrTft, .width = 1, .height = 2,
                         .dataWidth = 3, .depth = 4, .rotate = 90, .mirror = true, .bgr = false,
                         .dither = true, .scroll = false, .tearFree = TearFree::Te,
                         .extraWrites = writes} ==
           PanelSettings{Chip::Ssd1963, GlassType::HrTft, 1, 2, 3, 4, 90, true, false, true, false,
                         TearFree::Te, writes});
    EXPECT(TimingSettings{.crystal = 1_Hz, .pixelClock = 2_Hz, .hfrontPorch = 3, .hsyncLen = 4,
                          .hbackPorch = 5, .vfrontPorch = 6, .vsyncLen = 7, .vbackPorch = 8,
                          .hsyncActiveHigh = true, .vsyncActiveHigh = false,
                          .pixelClockInverted = true} ==
           TimingSettings{1_Hz, 2_Hz, 3, 4, 5, 6, 7, 8, true, false, true});
    EXPECT(BusSettings{.type = BusType::Spi, .width = 8, .port = PortType::Bcm, .writeCycle = 1us,
                       .pacing = false, .strobe = Strobe6800::Cs, .latch = LatchedByte::Low,
                       .device = "a", .speed = 2_Hz} ==
           BusSettings{BusType::Spi, 8, PortType::Bcm, 1us, false, Strobe6800::Cs,
                       LatchedByte::Low, "a", 2_Hz});
    EXPECT(BusSettings{.writeCycle = 1us}.writeCycle.value_or(0ns).count() == 1000);
    EXPECT(PinSettings{.chip = "a", .data = data, .address = address,
                       .control = {{Signal::Dc, 6}}} ==
           PinSettings{"a", data, address, {{Signal::Dc, 6}}});
    EXPECT(BacklightSettings{.type = BacklightType::Pwm, .brightness = 1, .frequency = 2_Hz,
                             .activeLow = true, .pwm = "a"} ==
           BacklightSettings{BacklightType::Pwm, 1, 2_Hz, true, "a"});
    EXPECT(Ssd1289Settings{.power = {1}, .gamma = {2}, .frameRate = 3_Hz,
                           .packing = Ssd1289Packing::C, .flipHorizontal = true,
                           .flipVertical = false, .normallyBlack = true} ==
           Ssd1289Settings{{1}, {2}, 3_Hz, Ssd1289Packing::C, true, false, true});
    EXPECT(Tone{.contrast = 1, .brightness = 2, .saturation = 3} == Tone{1, 2, 3});
    EXPECT(Generator{.unit = Generator::Unit::Line, .rise = 3, .fall = 4, .period = 5,
                     .freeRunning = true, .lowInBlank = false, .lines = Generator::Lines::Odd} ==
           Generator{Generator::Unit::Line, 3, 4, 5, true, false, Generator::Lines::Odd});
    EXPECT(Ssd196xGpio{.role = Ssd196xGpio::Role::Low, .generators = {1, 2, 3}, .truthTable = 4} ==
           Ssd196xGpio{Ssd196xGpio::Role::Low, {1, 2, 3}, 4});
    EXPECT(Ssd196xSettings{.pll = 1_Hz, .initialisesItself = true, .deepSleep = false,
                           .flipHorizontal = true, .flipVertical = false, .refreshFromRight = true,
                           .refreshFromBottom = false, .enhancement = DepthEnhancement::Frc,
                           .evenLines = Gbr, .oddLines = Brg, .tone = {1, 2, 3}, .gammaCurve = 2,
                           .backlightSaving = BacklightSaving::Normal, .savingFloor = 4,
                           .savingFade = 5, .gpio = {}, .generators = {Generator{}}} ==
           Ssd196xSettings{1_Hz, true, false, true, false, true, false, DepthEnhancement::Frc, Gbr,
                           Brg, {1, 2, 3}, 2, BacklightSaving::Normal, 4, 5, {}, {Generator{}}});
    EXPECT(Ssd190x{.bclkDivider = 2, .auxclk = 3_Hz, .palette = Ssd190x::Palette::Grey,
                   .stnDithering = Ssd190x::StnDithering::No, .modRate = 4, .biasDelay = 5ms,
                   .contrastFrequency = 6_Hz, .gpioOutputs = {7}, .gpioHigh = {8},
                   .virtualSize = Size{9}, .floatingSize = Size{10}, .cursorSize = Size{11},
                   .registerOffset = 12, .ramOffset = 13, .byteOrder = Ssd190x::ByteOrder::Big} ==
           Ssd190x{2, 3_Hz, Ssd190x::Palette::Grey, Ssd190x::StnDithering::No, 4, 5ms, 6_Hz, {7},
                   {8}, Size{9}, Size{10}, Size{11}, 12, 13, Ssd190x::ByteOrder::Big});
    EXPECT(Settings{.panel = {.chip = Chip::Ssd1961}, .timing = {.crystal = 1_Hz},
                    .bus = {.type = BusType::Spi}, .pins = {.chip = "a"},
                    .backlight = {.type = BacklightType::Gpio}, .ssd1289 = {.power = {2}},
                    .ssd196x = {.pll = 3_Hz}, .ssd190x = {.bclkDivider = 4},
                    .sim = {.host = Host::Pi5}} ==
           Settings{{Chip::Ssd1961}, {1_Hz}, {BusType::Spi}, {"a"}, {BacklightType::Gpio}, {{2}},
                    {3_Hz}, {4}, {Host::Pi5}});

    // These have no operator==.
    const Statistics statistics{1, 2, 3, 4ns};
    EXPECT(statistics.updates == 1 && statistics.pixels == 2 && statistics.cycles == 3 &&
           statistics.busTime == 4ns);
    const Problem problem{Severity::Info, "a", "b"};
    EXPECT(problem.severity == Severity::Info && problem.setting == "a" && problem.message == "b");
    const Frame frame{{}, {1, 2}, PixelFormat::Xrgb8888, 3};
    EXPECT(frame.bytes.empty() && frame.size == Size{1, 2} &&
           frame.format == PixelFormat::Xrgb8888 && frame.stride == 3);
    const CursorShape shape{{1, 2}, {3}, {4, 5, 6}};
    EXPECT(shape.size == Size{1, 2} && shape.pixels[0] == 3 && shape.colors[2] == 6);
}
// clang-format on

template <typename... Wanted>
static bool offers(Panel &panel)
{
    return (panel.feature<Wanted>() && ...);
}

static void driveAnSsd1963()
{
    const Settings settings{.panel = {.chip = Chip::Ssd1963, .width = 32, .height = 24},
                            .bus = {.port = PortType::Sim}};
    const Log log = [](Severity severity, const std::string &) {
        EXPECT(severity != Severity::Error);
    };
    const std::unique_ptr<Panel> panel = openPanel(settings, log);
    EXPECT(panel->size() == Size{32, 24} && frameSize(settings) == panel->size());
    EXPECT(offers<Backlight, SelfCheck, Readback, Inversion, EightColors, PartialDisplay, ChipGpio,
                  ToneControl, GammaSelect, DynamicBacklight>(*panel));

    std::vector<std::uint16_t> pixels(32 * 24, 0x001f);
    const Frame frame{std::as_bytes(std::span(pixels)), panel->size()};
    EXPECT(panel->stage(frame));
    panel->send();
    EXPECT(!panel->stage(frame));
    pixels[32 + 2] = 0;
    panel->show(frame, Rect{2, 1, 1, 1});
    EXPECT(panel->statistics().updates == 2);

    panel->feature<Backlight>()->setBrightness(40);
    panel->sleep();
    panel->wake();
    panel->refresh();
    panel->restart();
    EXPECT(panel->feature<Backlight>()->brightness() == 40);
    EXPECT(panel->feature<SelfCheck>()->holdsItsSetup());
    EXPECT(panel->feature<Readback>()->id() == std::vector{0x01, 0x57, 0x61, 0x01, 0xff});
    const auto read = panel->feature<Readback>()->readPixels({1, 1, 2, 1});
    EXPECT(read.size() == 2 && (read[0] & 0xfffff8) == 0x0000f8 && read[1] == 0);
}

static void findTheOtherChipsFeatures()
{
    EXPECT(offers<SplitDisplay, WriteMask>(*openPanel({.bus = {.port = PortType::Sim}})));

    Settings settings{.panel = {.chip = Chip::Ssd1906, .width = 160, .height = 160},
                      .timing = {.crystal = 20_MHz},
                      .bus = {.type = BusType::Sram, .port = PortType::Sim}};
    settings.ssd190x.virtualSize = Size{160, 200};
    settings.ssd190x.floatingSize = settings.ssd190x.cursorSize = Size{16, 16};
    EXPECT(offers<VirtualDisplay, FloatingWindow, Cursors, ContrastPulses>(*openPanel(settings)));
}

static void makeAMistake()
{
    const Settings settings{.panel = {.rotate = 45}, .bus = {.port = PortType::Sim}};
    const Problem problem = check(settings).at(0);
    EXPECT(problem.severity == Severity::Error && problem.setting == "panel.rotate");
    try {
        openPanel(settings);
        EXPECT(false);
    } catch (const Error &error) {
        EXPECT(*error.what());
    }
}

int main()
try {
    initialiseEveryField();
    driveAnSsd1963();
    findTheOtherChipsFeatures();
    makeAMistake();
    return failures;
} catch (const std::exception &error) {
    std::puts(error.what());
    return 1;
}
