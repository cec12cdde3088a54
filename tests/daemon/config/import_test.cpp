#include "samples.h"

namespace ssdfb::config
{

namespace
{

const std::string eightGpios =
    "gpios=reset:17,dc:2,wr:3,cs:27,db00:9,db01:11,db02:18,db03:23,db04:24,db05:25,db06:8,db07:7";

// The SSD196x application note's section 3.1, for the TD028TTEC1.
const std::string td028 =
    "flexfb width=480 height=640 buswidth=8 init=-1,0xE2,0x1D,0x02,0x54,-1,0xE0,0x01,-2,1,"
    "-1,0xE0,0x03,-1,0x01,-1,0xE6,0x03,0x85,0x1D,-1,0xB0,0x0C,0x00,0x01,0xDF,0x02,0x7F,0x00,"
    "-1,0xB4,0x02,0x07,0x00,0x10,0x07,0x00,0x00,-1,0xB6,0x02,0x87,0x00,0x04,0x01,0x00,0x00,"
    "-1,0xBE,0x08,0x80,0x01,-1,0x29,-3\nfbtft_device name=flexpfb " +
    eightGpios;

/// Later writes replace earlier ones.
std::string withWrites(const std::string &writes)
{
    return replaced(td028, "0x29", writes);
}

/// The config, less the notes at its top.
std::string bodyOf(const std::string &lines)
{
    const auto text = importText(lines).text;
    return text.substr(text.find("\n["));
}

} // namespace

TEST(Import, TakesALatchedSainsmartInEveryForm)
{
    const auto words = "name=sainsmart32_latched rotate=90 " + eightGpios + ",latch:4,led:22";
    const std::string forms[] = {
        words,
        "sudo modprobe --first-time fbtft_device " + words,
        "# my panel\r\noptions fbtft-device " + replaced(words, " ", " \\\r\n  ") + "\r\n",
        "modprobe ads7846_device cs=1 speed=2000000 && insmod ./fbtft_device.ko " + words,
        "console=tty1 rootwait fbtft_device." + replaced(words, " ", " fbtft_device."),
        "fbtft_device\u00a0" + replaced(replaced(words, ",", ", "), "=90", "=\u201c90\u201d"),
    };
    for (const auto &form : forms) {
        SCOPED_TRACE(form);
        const auto settings = settingsOfImport(form);
        EXPECT_EQ(settings.panel,
                  (ssd::PanelSettings{.chip = ssd::Chip::Ssd1289, .rotate = 90, .bgr = true}));
        EXPECT_EQ(settings.bus, (ssd::BusSettings{.width = 8, .latch = ssd::LatchedByte::Low}));
        EXPECT_THAT(settings.pins.data, ElementsAre(9, 11, 18, 23, 24, 25, 8, 7));
        using enum ssd::Signal;
        EXPECT_EQ(settings.pins.control,
                  (std::map<ssd::Signal, ssd::Line>{
                      {Reset, 17}, {Dc, 2}, {Wr, 3}, {Cs, 27}, {Latch, 4}, {Backlight, 22}}));
    }
}

TEST(Import, TakesAnSpiAdapterWithItsDefaultPins)
{
    const auto settings =
        settingsOfImport("fbtft_device name=sainsmart32_spi busnum=1 cs=2 bgr=0 rotate=1");
    EXPECT_EQ(settings.bus.type, ssd::BusType::SpiParallel);
    EXPECT_EQ(settings.bus.device, "/dev/spidev1.2");
    EXPECT_EQ(settings.bus.speed, ssd::Frequency{16'000'000});
    EXPECT_EQ(settings.pins.control.at(ssd::Signal::Dc), ssd::Line(24));
    EXPECT_FALSE(settings.panel.bgr);
    EXPECT_EQ(settings.panel.rotate, 270);
}

TEST(Import, FindsTheApplicationNotesTimingsInItsInit)
{
    const auto settings = settingsOfImport(td028);
    EXPECT_EQ(settings.panel,
              (ssd::PanelSettings{
                  .chip = ssd::Chip::Ssd1963, .width = 480, .height = 640, .dataWidth = 18}));
    EXPECT_EQ(settings.timing,
              (ssd::TimingSettings{ssd::Frequency{10'000'000}, ssd::Frequency{22'000'000}, 24, 8, 8,
                                   4, 2, 2, false, false, true}));
    EXPECT_THAT(importText(td028).notes, ElementsAre(HasSubstr("10 MHz is assumed")));
}

TEST(Import, TakesTheBacklightFromThePwm)
{
    // The application note's comments: 170 Hz from a PLL of 100 MHz, and a duty of one half.
    const ssd::BacklightSettings half{
        .type = ssd::BacklightType::Chip, .brightness = 50, .frequency = ssd::Frequency{170}};
    EXPECT_EQ(settingsOfImport(td028).backlight, half);
    EXPECT_EQ(settingsOfImport(td028 + ",led:22").backlight, half);

    const auto off = replaced(td028, "0x80,0x01", "0x80,0x00");
    EXPECT_EQ(settingsOfImport(off).backlight.type, ssd::BacklightType::None);
    EXPECT_EQ(settingsOfImport(off + ",led:22").backlight.type, std::nullopt);

    // 120 MHz / 65536 is beyond a PLL of 110 MHz.
    const auto fast = replaced(replaced(td028, "0xE2,0x1D", "0xE2,0x23"), "0xBE,0x08", "0xBE,0");
    EXPECT_EQ(settingsOfImport(fast).backlight.frequency, ssd::Frequency{1678});
}

TEST(Import, TakesBacklightSavingOnlyIfItDrivesThePwm)
{
    const auto saved = settingsOfImport(withWrites("0xBE,0x0E,0xFF,9,0xCC,0x33,5,-1,0xD0,0x29"));
    EXPECT_EQ(saved.backlight.brightness, 80);
    EXPECT_EQ(saved.ssd196x, (ssd::Ssd196xSettings{.backlightSaving = ssd::BacklightSaving::Normal,
                                                   .savingFloor = 20,
                                                   .savingFade = 5}));

    const auto utft = withWrites("0xBE,6,0xF0,1,0xF0,0,0,-1,0xD0,0x0D");
    EXPECT_EQ(settingsOfImport(utft).backlight.brightness, 94);
    EXPECT_EQ(settingsOfImport(utft).ssd196x, ssd::Ssd196xSettings{});
    EXPECT_THAT(importText(utft).notes, Contains(HasSubstr("writes to D0h;")));
}

TEST(Import, TakesTheChipsOwnPins)
{
    using enum ssd::Ssd196xGpio::Role;
    const auto roles = [](const std::string &writes) {
        std::vector<ssd::Ssd196xGpio::Role> all;
        for (const auto &pin : settingsOfImport(withWrites(writes)).ssd196x.gpio)
            all.push_back(pin.role);
        return all;
    };
    EXPECT_THAT(roles("0xBA,0x0D,-1,0xB8,0x07,0x01"), ElementsAre(High, Low, High, Input));
    EXPECT_THAT(roles("0xB8,0x0A"), ElementsAre(Power, Low, Input, Low));
    EXPECT_THAT(roles("0xBA,0x0F"), testing::Each(Input));
}

TEST(Import, PassesOnWritesThatNoKeyStandsFor)
{
    const auto writes = withWrites("0xB8,0x1F,1,-1,0xC8,0,0xFE,-1,0x3A,0x50");
    EXPECT_THAT(settingsOfImport(writes).panel.extraWrites,
                ElementsAre(ssd::ExtraWrite{0xc8, {0, 0xfe}}, ssd::ExtraWrite{0xb8, {0x1f, 1}},
                            ssd::ExtraWrite{0x3a, {0x50}}));
}

TEST(Import, TakesToneDitheringAndSerialColourOrder)
{
    EXPECT_EQ(settingsOfImport(withWrites("0xBC,70,120,60,1")).ssd196x.tone,
              (ssd::Tone{70, 120, 60}));
    EXPECT_EQ(settingsOfImport(withWrites("0xBC,70,120,60,0")).ssd196x.tone, ssd::Tone{});
    EXPECT_EQ(settingsOfImport(replaced(td028, "0xB0,0x0C", "0xB0,0x1C")).ssd196x.enhancement,
              ssd::DepthEnhancement::Frc);
    EXPECT_THAT(importText(withWrites("0xB0,0,0x40,0x01,0x3F,0,0xEF,0x2B")).text,
                HasSubstr("even_lines = bgr\nodd_lines = gbr\n"));
}

TEST(Import, TakesTheSsd1289sPowerAndGamma)
{
    const auto imported = [](const std::string &writes) {
        return settingsOfImport("flexfb chip=ssd1289 init=" + writes +
                                ",-3\nfbtft_device name=flexpfb " + eightGpios);
    };
    const std::string power = "-1,0x1E,0xAF,-1,3,0x6664,-1,0x0C,4,-1,0x0D,0x080C,-1,0x0E,0x2C00";
    std::string gamma;
    for (const int index : {0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x3a, 0x3b})
        gamma += ",-1," + std::to_string(index) + "," + std::to_string(index - 0x30);
    EXPECT_EQ(imported(power + gamma + ",-1,1,0x093F").ssd1289,
              (ssd::Ssd1289Settings{.power = {0x6664, 4, 0x080c, 0x2c00, 0xaf},
                                    .gamma = {0, 1, 2, 3, 4, 5, 6, 7, 10, 11},
                                    .flipVertical = true,
                                    .normallyBlack = true}));

    // 000Ah in R28h would burn the chip's fuses.
    const auto part = imported("-1,0x31,0x0102,-1,0x28,0x000A");
    EXPECT_EQ(part.ssd1289, ssd::Ssd1289Settings{});
    EXPECT_THAT(part.panel.extraWrites, ElementsAre(ssd::ExtraWrite{0x31, {0x0102}}));
}

TEST(Import, TurnsGammaCurvesIntoRegisters)
{
    const auto gamma = [](const std::string &curves) {
        return settingsOfImport("name=sainsmart32_spi gamma='" + curves + "'").ssd1289.gamma;
    };
    // fb_ssd1289's default, and what it sends for that.
    EXPECT_THAT(gamma("02 03 2 5 7 7 4 2 4 2\\n02 03 2 5 7 5 4 2 4 2"),
                ElementsAre(0x0707, 0x0204, 0x0204, 0x0502, 0x0507, 0x0204, 0x0204, 0x0502, 0x0302,
                            0x0302));
    EXPECT_THAT(gamma("0f,1e,0,1,2,3,4,5,6,7;0xa,11,7,6,5,4,3,2,1,f"),
                ElementsAre(0x0302, 0x0504, 0x0706, 0x0100, 0x0405, 0x0203, 0x0701, 0x0607, 0x1e0f,
                            0x110a));
    EXPECT_THAT(gamma("02 03 2 5 7 7 4 2 4 2;02 03 2 5 7 5 4 2 4 z"), IsEmpty());
}

TEST(Import, KeepsThePictureInPlaceWhenTheSyncPulseOverlapsIt)
{
    const auto timing = settingsOfImport(replaced(td028, "0x10,0x07", "0x10,0x30")).timing;
    EXPECT_EQ(timing.hsyncLen.value_or(0) + timing.hbackPorch.value_or(0), 16);
    EXPECT_EQ(timing.hfrontPorch, 24);
}

TEST(Import, TakesOrientationAndColourOrderFromInit)
{
    const struct {
        std::string mode;
        int rotate;
        bool mirror, bgr;
    } modes[] = {{"0x08", 0, false, true},    {"0x02", 0, true, false},  {"0x01", 180, true, false},
                 {"0x03", 180, false, false}, {"0xC3", 0, false, false}, {"0x21", 90, false, false},
                 {"0x22", 270, false, false}, {"0x20", 90, true, false}};
    for (const auto &[mode, rotate, mirror, bgr] : modes) {
        const auto panel = settingsOfImport(replaced(td028, "0x29", "0x36," + mode)).panel;
        EXPECT_EQ(std::tuple(panel.rotate, panel.mirror, panel.bgr),
                  std::tuple(rotate, mirror, bgr))
            << mode;
    }
    const auto ssd1289 =
        "flexfb setaddrwin=2 init=-1,0x01,0x233F,-3\nfbtft_device name=flexpfb bgr=1 " + eightGpios;
    EXPECT_FALSE(settingsOfImport(ssd1289).panel.bgr);
    EXPECT_TRUE(settingsOfImport(replaced(ssd1289, "233F", "2B3F")).panel.bgr);
}

TEST(Import, TakesTheOverlayAndItsNode)
{
    const auto settings = settingsOfImport(seed("overlay.txt"));
    EXPECT_EQ(settings.panel, (ssd::PanelSettings{.rotate = 270, .bgr = true}));
    EXPECT_EQ(settings.bus.type, ssd::BusType::SpiParallel);
    EXPECT_EQ(settings.bus.device, "/dev/spidev0.0");
    EXPECT_EQ(settings.bus.speed, ssd::Frequency{12'000'000});
    EXPECT_EQ(settings.pins.control,
              (std::map<ssd::Signal, ssd::Line>{{ssd::Signal::Dc, 23}, {ssd::Signal::Reset, 22}}));

    const std::string amongOtherOverlays = "#dtoverlay=fbtft,ili9341\n"
                                           "dtoverlay=fbtft\n"
                                           "dtparam=sainsmart32_spi,speed=12000000\n"
                                           "#dtparam=rotate=0\n"
                                           "dtparam=dc_pin=23,reset_pin=22\n"
                                           "dtparam=rotate=270 # turned\n"
                                           "dtoverlay=ads7846\n"
                                           "dtparam=speed=1000";
    const std::string command = "$ sudo dtoverlay fbtft spi0-0 ssd1289 bgr=on dc_pin=23 "
                                "reset_pin=22 rotate=270 speed=12000000";
    const std::string forms[] = {
        seed("overlay.dts"),
        replaced(replaced(seed("overlay.dts"), "<&gpio 23 0>", "<0xffffffff 0x17 0x00>"), "22 1",
                 "22 GPIO_ACTIVE_LOW"),
        amongOtherOverlays,
        command,
        replaced(seed("overlay.txt"), ",dc_pin", ",\ndc_pin"),
        "I put `" +
            replaced(seed("overlay.txt"), "12000000", "12000000` in config.txt.").substr(15),
    };
    for (const auto &form : forms)
        EXPECT_EQ(bodyOf(form), bodyOf(seed("overlay.txt"))) << form;
    for (const auto &second :
         {replaced(seed("overlay.txt"), "spi0-0", "spi1-2"),
          replaced(replaced(seed("overlay.dts"), "spi0", "spi1"), "<0>", "<2>")})
        EXPECT_EQ(settingsOfImport(second).bus.device, "/dev/spidev1.2");
    EXPECT_FALSE(settingsOfImport(replaced(seed("overlay.txt"), "bgr", "bgr=off")).panel.bgr);
}

TEST(Import, TakesANodeWithParallelLinesAndAnInit)
{
    const auto settings = settingsOfImport(R"(/ { touch { compatible = "ti,ads7846"; };
        lcd { compatible = "solomon,ssd1289"; buswidth = <8>; rotate = <180>; // comment
              dc-gpios = <&gpio 25 0>; wr-gpios = <&gpio 24 0>;
              db-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>,
                         <&gpio 8 0  &gpio 9 0  &gpio 10 0  &gpio 11 0>;
              init = <0x1000001 0x2b3f 0x2000010 0x1000011 0x6040>; }; };)");
    EXPECT_EQ(settings.panel, (ssd::PanelSettings{.rotate = 180, .bgr = true}));
    EXPECT_THAT(settings.pins.data, ElementsAre(4, 5, 6, 7, 8, 9, 10, 11));
}

TEST(Import, ReadsThroughPromptsQuotesAndMarkup)
{
    const std::string line = "modprobe fbtft_device name=sainsmart32_spi rotate=180";
    ASSERT_EQ(settingsOfImport(line).panel.rotate, 180);
    const std::string forms[] = {
        seed("paste.txt"),
        "# " + line,
        "[root@alarm ~]# " + line + " # was rotate=90",
        "pi@raspberrypi ~ $ sudo " + line + "\n[ 9.1] fbtft_device: spidev spi0.1 mode=0x00 cs=1",
        "> > " + line,
        "\x1b[01;32mpi\x1b[0m$ " + replaced(line, "fbtft", "\x1b[31mfbtft\x1b[m"),
        "  412  sudo " + line,
        "```sh\n" + line + "\n```",
        "I ran `" + line + "` and rotate=90 made no difference.",
        "**" + replaced(line, "_", "\\_") + "**",
        "[quote=\"me\"][code]" + line + "[/code][/quote]",
        "<pre><code>#&nbsp;" + replaced(line, "180", "&quot;180&quot;") + "<br/></code></pre>",
        "sudo sh -c '" + line + "' > log",
        "echo \"" + replaced(line, "modprobe", "options") +
            "\" | sudo tee /etc/modprobe.d/fbtft.conf",
        "# " + replaced(line, "180", "90") + "\nExecStart=/sbin/" + line,
        replaced(line, " rot", "\nrot"),
    };
    for (const auto &form : forms)
        EXPECT_EQ(bodyOf(form), bodyOf(line)) << form;

    std::string listing;
    const auto table = seed("c-table.txt");
    int number = 0;
    for (const auto each : split(table, "\n"))
        listing += "> " + std::to_string(++number) + "  " + std::string(each) + "<br>\n";
    EXPECT_EQ(bodyOf(listing), bodyOf(table));
    EXPECT_EQ(bodyOf(replaced(replaced(table, "(", "\uff08"), ");", "\uff09\uff1b")),
              bodyOf(table));
}

TEST(Import, JoinsWrappedLines)
{
    const auto settings = settingsOfImport(seed("paste-wrapped.txt"));
    EXPECT_EQ(settings.pins.data.size(), 16U);
    EXPECT_EQ(settings.panel.rotate, 90);

    // A terminal breaks a line anywhere.
    const auto whole = seed("crystal.txt");
    for (std::size_t at = whole.find("gpios=") + 1; at < whole.size(); ++at) {
        const auto second = whole.find("modprobe flexfb");
        if (at > second && at < whole.find("width"))
            continue;
        const auto broken = whole.substr(0, at) + "\n" + whole.substr(at);
        EXPECT_EQ(refusalOf(broken), refusalOf(whole)) << broken;
    }
}

TEST(Import, GivesTheSameInEveryEncodingAndLineEnding)
{
    for (const auto *name : {"overlay.txt", "overlay.dts", "c-table.txt", "paste-wrapped.txt"}) {
        const auto clean = importText(seed(name)).text;
        for (const auto *ending : {"\n", "\r\n", "\r"}) {
            const auto text = replaced(seed(name), "\n", ending);
            std::vector<std::string> forms = {text, "\ufeff" + text,
                                              replaced(text + " ", " ", "\xa0")};
            for (const std::size_t unitSize : {2, 4}) {
                for (const bool bigEndian : {false, true}) {
                    forms.push_back(widened(u"", text, bigEndian, unitSize));
                    forms.push_back(widened(u"\ufeff", text, bigEndian, unitSize));
                }
            }
            for (const auto &form : forms)
                EXPECT_EQ(importText(form).text, clean) << escaped(form.substr(0, 60));
        }
    }
}

TEST(Import, RefusesMoreThanOneMebibyteOfEachKind)
{
    for (const auto *name : {"overlay.txt", "overlay.dts", "c-table.txt", "paste.txt"})
        EXPECT_THAT(refusalOf(seed(name) + std::string(1024 * 1024, ' ')), HasSubstr("1 MiB"));
}

TEST(Import, LeavesOutWhatFlexfbNeverSent)
{
    const ssd::PanelSettings plain{
        .chip = ssd::Chip::Ssd1963, .width = 480, .height = 272, .dataWidth = 24};
    for (const auto &lines : {seed("ignored-rotate.txt"), seed("ignored-bgr.txt"),
                              replaced(seed("ignored-rotate.txt"), "-1,0x36,0x00,", ""),
                              replaced(seed("ignored-bgr.txt"), "-1,0x36,0x00,", "")}) {
        EXPECT_EQ(settingsOfImport(lines).panel, plain);
        EXPECT_THAT(importText(lines).notes, Contains(HasSubstr("never reached the chip")));
    }
    EXPECT_EQ(
        settingsOfImport("flexfb chip=ssd1289\nfbtft_device name=flexfb rotate=180 bgr=0").panel,
        (ssd::PanelSettings{.bgr = true}));
}

TEST(Import, FindsTheCrystalThatFitsTheMultiplier)
{
    const auto timing = settingsOfImport(seed("crystal.txt")).timing;
    EXPECT_EQ(timing.crystal, ssd::Frequency{8'000'000});
    EXPECT_EQ(timing.pixelClock, ssd::Frequency{9'000'000});
    EXPECT_THAT(importText(seed("crystal.txt")).notes,
                Contains(HasSubstr("does not fit a crystal of 10 MHz")));
    EXPECT_EQ(
        settingsOfImport(replaced(seed("crystal.txt"), "0xE2,0x2C", "0xE2,0x36")).timing.crystal,
        ssd::Frequency{6'500'000});
}

TEST(Import, DropsTheBitsThatARegisterLacks)
{
    const auto timing = settingsOfImport(seed("sync-width.txt")).timing;
    EXPECT_EQ(timing.hsyncLen, 1);
    EXPECT_EQ(timing.hbackPorch, 95);
    EXPECT_EQ(bodyOf(replaced(seed("sync-width.txt"), "0xB4,0x04", "0xB4,0xFC")),
              bodyOf(seed("sync-width.txt")));
}

TEST(Import, AdvisesOnlyWhatIsAcceptedWithoutAWarning)
{
    const auto lines =
        replaced(seed("bad-advice.txt"), "-3", "-1,0x0B,0,-1,0x17,3,-1,0x28,0x0A,-1,0x41,9,-3");
    const auto imported = importText(lines);
    ASSERT_THAT(imported.notes,
                Contains(testing::EndsWith("extra_writes in [panel]: 0x0b 0x00, 0x17 0x03")));
    EXPECT_THAT(imported.text, AllOf(Not(HasSubstr("0x11")), Not(HasSubstr("11h"))));
    const auto followed =
        replaced(imported.text, "extra_writes = ", "extra_writes = 0x0b 0x00, 0x17 0x03, ");
    EXPECT_THAT(readText(followed).warnings, IsEmpty());

    const auto spi = importText(replaced(seed("overlay.txt"), "12000000", "48000000"));
    ASSERT_THAT(spi.notes, Contains(HasSubstr("set type = spi and remove width and speed")));
    EXPECT_THAT(mistakesOf(spi.text), IsEmpty());
    EXPECT_THAT(
        mistakesOf(replaced(replaced(replaced(spi.text, "spi-parallel", "spi"), "\nwidth", "\n;"),
                            "\nspeed", "\n;")),
        IsEmpty());
}

TEST(Import, SaysWhatItLeavesBehindAndWhatIsMissing)
{
    const auto imported =
        importText("fbtft_device custom name=fb_ssd1289 buswidth=8 fps=25 gamma=\"02 03\" " +
                   replaced(eightGpios, "db03", "aux0"));
    for (const auto *words :
         {"'fps=25'", "'gamma=02 03'", "'aux0:23'", "db04:24", "still to do: [pins] data"}) {
        EXPECT_THAT(imported.notes, Contains(HasSubstr(words)));
        EXPECT_THAT(imported.text, HasSubstr(words));
    }
}

TEST(Import, RefusesWhatItWouldGetWrong)
{
    const std::pair<std::string, std::string> refusals[] = {
        {"", "found no parameters"},
        {"fbtft_device name=itdb99", "sainsmart32"},
        {"fbtft_device custom name=fb_ili9341", "Ilitek"},
        {"fbtft_device name=flexpfb", "flexfb's line"},
        {seed("device-name.txt"), "ILI9340, an Ilitek controller; try the kernel's fb_ili9340"},
        {seed("other-chip.txt"), "SSD2119"},
        {"flexfb setaddrwin=2 init=-1,0xE5,0x78F0,-1,0x01,0x0100,-1,0x03,0x1030,-3", "neither"},
        {"flexfb chip=ssd1289 init=-1,0x01,0x3B3F,-1,0x1E,0xBD,-1,0x20,0xB0EB,-3", "neither"},
        {"dtoverlay=fbtft,spi0-0,ili9341,dc_pin=24", "Ilitek"},
        {"dtoverlay=fbtft,spi0-0\ndtoverlay=other\ndtparam=ssd1289", "names no controller"},
        {"dtparam=spi=on\ndtoverlay=piscreen,rotate=90", "ILI9486"},
        {replaced(seed("overlay.dts"), "solomon,ssd1289", "sitronix,st7789v"), "Sitronix"},
        {"\xd0\x0d\xfe\xed", "dtc -I dtb"},
        {"[  3.1] graphics fb1: flexfb frame buffer, 800x480, fps=20", "found no"},
        {"flexfb chip=st7735r", "Sitronix"},
        {"flexfb init=-1,0x11,-2,120,-1,0x29,-3", "neither"},
        {"flexfb init=-1,0xE2,0x1D", "cut short"},
        {"flexfb init=0xE2,-3", "where -1"},
        {"flexfb chip=ssd1289 width=wide", "not a number"},
        {"name=sainsmart32 gpios=dc", "NAME:NUMBER"},
        {"name=sainsmart32 gpios=dc:1,dc:2", "twice"},
    };
    for (const auto &refusal : refusals) {
        EXPECT_THAT([&] { importText(refusal.first); },
                    ThrowsMessage<ssd::Error>(HasSubstr(refusal.second)));
    }
}

} // namespace ssdfb::config
