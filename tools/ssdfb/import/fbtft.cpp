// From fbtft's parameters to the config that shows what fbtft showed.
#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "config/gpio_lines.h"
#include "config/other_chips.h"
#include "config/values.h"
#include "import/init_sequence.h"
#include "import/parameters.h"

namespace ssdfb::config
{

namespace
{

/// What fbtft_device's `name` stood for.
struct FbtftDevice {
    std::string_view name;
    bool ssd1289 = false; ///< else flexfb drove it, by `chip` or `init`
    bool bgr = false;
    int spiHertz = 0; ///< 0 on GPIO lines
    int busWidth = 0; ///< 0 if `buswidth` tells
    bool latched = false;
    std::string_view gpios;
};

constexpr FbtftDevice fbtftDevices[] = {
    {.name = "sainsmart32", .ssd1289 = true, .bgr = true, .busWidth = 16},
    {.name = "sainsmart32_fast", .ssd1289 = true, .bgr = true, .busWidth = 16},
    {.name = "sainsmart32_latched", .ssd1289 = true, .bgr = true, .busWidth = 16, .latched = true},
    {.name = "sainsmart32_spi",
     .ssd1289 = true,
     .bgr = true,
     .spiHertz = 16'000'000,
     .busWidth = 8,
     .gpios = "reset:25,dc:24"},
    {.name = "fb_ssd1289", .ssd1289 = true},
    {.name = "flexfb", .spiHertz = 32'000'000, .gpios = "reset:25,dc:24"},
    {.name = "flexpfb",
     .gpios = "reset:17,dc:1,wr:0,cs:21,db00:9,db01:11,db02:18,db03:23,db04:24,db05:25,db06:8,"
              "db07:7,led:4"},
};

constexpr std::pair<std::string_view, ssd::Signal> fbtftSignals[] = {
    {"dc", ssd::Signal::Dc},         {"wr", ssd::Signal::Wr},       {"rd", ssd::Signal::Rd},
    {"cs", ssd::Signal::Cs},         {"reset", ssd::Signal::Reset}, {"latch", ssd::Signal::Latch},
    {"led", ssd::Signal::Backlight},
};

constexpr std::pair<std::string_view, std::string_view> whyLeftBehind[] = {
    {"fps", "ssdfb sends each change as soon as the bus is free"},
    {"txbuflen", "ssdfb sizes its own transfers"},
    {"gamma", "only fb_ssd1289 used it"},
    {"mode", "ssdfb chooses the SPI mode"},
    {"startbyte", "none of ssdfb's buses has one"},
    {"debug", "it only made the module talk"},
    {"verbose", "it only made the module talk"},
};

/// One that is named for its driver, as "fb_ili9341" is, brings no bus and no pins.
FbtftDevice findDevice(const std::string &name)
{
    Names names;
    for (const auto &device : fbtftDevices) {
        if (device.name == name)
            return device;
        names.push_back(device.name);
    }
    if (name.starts_with("fb_") || name.starts_with("ssd196"))
        return {};
    throw ssd::Error(adviceOnOtherChip(name).value_or(
        fmt::format("name={} is no display with a chip that ssdfb drives; those are {}",
                    excerpt(name), alternatives(names))));
}

class FbtftImporter final
{
public:
    FbtftImporter(Parameters parameters, Draft &draft)
        : draft_(draft), parameters_(std::move(parameters))
    {
        const auto name = parameters_.take("name");
        if (name)
            device_ = findDevice(*name);
        if (name && device_.name.empty())
            driver_ = name->substr(name->find('_') + 1);
    }

    void run()
    {
        const std::map<int, int> data = importGpios();
        importChip();
        importBus(data);
        for (const auto *implied : {"custom", "setaddrwin", "regwidth"})
            parameters_.take(implied);
        noteLeftBehind();
    }

private:
    /// As fbtft_device reads it: 1 to 3 are the older form, quarter turns clockwise.
    int takeRotation()
    {
        const int turn = parameters_.takeNumber("rotate").value_or(0);
        if (turn > 0 && turn < 4)
            return (4 - turn) * 90;
        if (turn == 0 || turn == 90 || turn == 180 || turn == 270)
            return turn;
        draft_.note("not carried over: rotate={}, which fbtft took as 0", turn);
        return 0;
    }

    void importChip()
    {
        const auto text = parameters_.take("init");
        InitSequence init = text ? parseInit(*text) : InitSequence{};
        const ssd::Chip chip = findChip(init);
        draft_.set("panel.chip", ssd::nameOf(chip));

        const int rotate = takeRotation();
        const int bgrGiven = parameters_.takeNumber("bgr").value_or(-1);
        const bool bgr = bgrGiven == 1 || (bgrGiven != 0 && device_.bgr);
        const int width = parameters_.takeNumber("width").value_or(0);
        const int height = parameters_.takeNumber("height").value_or(0);
        if (chip != ssd::Chip::Ssd1289 && width > 0 && height > 0) {
            draft_.set("panel.width", width);
            draft_.set("panel.height", height);
        }

        // Only a driver's own sequence sent these two to the chip. flexfb never did.
        const bool ownSequence = !text && (device_.ssd1289 || !driver_.empty());
        if (ownSequence) {
            setOrientation({rotate}, draft_);
            draft_.setIf("panel.bgr", bgr);
        } else if (chip == ssd::Chip::Ssd1289) {
            if (!text)
                init = {{0x01, {0x2b3f}}, {0x11, {0x6070}}}; // of flexfb's sequence
            const bool landscape = (rotate % 180 != 0) != (width > height);
            importEntryMode(init, draft_);
            // Rows of the wrong length made a scramble, so only the wish is left to follow.
            if (isLandscape(init) != landscape) {
                setOrientation({landscape == (rotate % 180 != 0) ? rotate
                                : landscape                      ? 90
                                                                 : 0},
                               draft_);
                draft_.note("init's R11h does not fit the size and rotate, so the old picture was "
                            "scrambled; 'ssdfb pattern' shows whether rotate is right");
            }
        }
        if (chip == ssd::Chip::Ssd1289)
            importSsd1289(std::move(init));
        else if (text)
            importSsd196xInit(std::move(init), draft_);

        const auto &values = draft_.values;
        const bool turned = values.contains("panel.rotate");
        if (rotate != 0 && (!turned || values.at("panel.rotate") != std::to_string(rotate)))
            draft_.note("not carried over: rotate={}, which never reached the chip", rotate);
        if (bgr && (!values.contains("panel.bgr") || values.at("panel.bgr") == "no"))
            draft_.note("not carried over: bgr, which never reached the chip");
    }

    void importSsd1289(InitSequence init)
    {
        // fb_ssd1289 sent its curves after any init, and its default ones are ours.
        if (device_.ssd1289)
            init.erase(init.lower_bound(0x30), init.upper_bound(0x3b));
        importSsd1289Init(std::move(init), draft_);
        const auto gamma = device_.ssd1289 ? parameters_.take("gamma") : std::nullopt;
        if (gamma && !importSsd1289Gamma(*gamma, draft_))
            draft_.note("not carried over: {}; it is not two curves of ten hexadecimal numbers",
                        excerpt("gamma=" + *gamma));
    }

    /// What init does outranks every name.
    ssd::Chip findChip(const InitSequence &init)
    {
        constexpr int ssd1289Addressing = 2;
        const std::string name = parameters_.take("chip").value_or(driver_);
        const auto advice = adviceOnOtherChip(name);
        if (const auto chip = chipOf(init)) {
            if (advice && !driver_.empty())
                draft_.note("the driver of another chip was used, and may have turned the picture "
                            "after init; 'ssdfb pattern' shows whether rotate and bgr are right");
            const bool variant = chip != ssd::Chip::Ssd1289 && isAmong(name, "ssd1961 ssd1962");
            return variant ? Choice<ssd::Chip>{}.parse(name) : *chip;
        }
        if (advice)
            throw ssd::Error(*advice);
        refuseOtherChip(init);
        if (!name.empty())
            return Choice<ssd::Chip>{}.parse(name);
        if (device_.ssd1289 || parameters_.takeNumber("setaddrwin") == ssd1289Addressing)
            return ssd::Chip::Ssd1289;
        throw ssd::Error(init.empty()
                             ? "nothing here tells the chip; import flexfb's line together "
                               "with fbtft_device's"
                             : "init starts neither an SSD1289 nor an SSD196x, so ssdfb "
                               "cannot drive this module; try the kernel's panel-mipi-dbi "
                               "driver");
    }

    /// Gives the data lines, by their number on the bus.
    std::map<int, int> importGpios()
    {
        const auto gpios = parameters_.take("gpios").value_or(std::string(device_.gpios));
        const bool backlight = !parameters_.takeFlag("nobacklight");
        std::map<int, int> data;
        std::map<std::string, int> seen;
        for (const auto item : gpios.empty() ? Names{} : listItems(gpios, false)) {
            const auto parts = split(item, ":");
            if (parts.size() != 2)
                throw ssd::Error("gpios: " + excerpt(item) + " is not NAME:NUMBER, as in reset:17");
            const auto name = lower(parts[0]);
            const int line = Integer{INT_MIN}.parse(parts[1]);
            if (!seen.emplace(name, line).second)
                throw ssd::Error("gpios: " + excerpt(name) + " is given twice; remove one");

            const auto *signal = std::find_if(std::begin(fbtftSignals), std::end(fbtftSignals),
                                              [&](const auto &row) { return row.first == name; });
            if (name.size() > 2 && name.starts_with("db") && isDigit(name[2]))
                data[Integer{}.parse(name.substr(2))] = line;
            else if (signal != std::end(fbtftSignals) && line >= 0 && (backlight || name != "led"))
                draft_.set(fmt::format("pins.{}", ssd::nameOf(signal->second)), line);
            else
                draft_.note("not carried over: {} of gpios", excerpt(item));
        }
        return data;
    }

    void importBus(std::map<int, int> data)
    {
        // A custom device, or one whose name is not given, was on SPI if it had a speed.
        const bool mayBeSpi =
            device_.spiHertz > 0 || (device_.busWidth == 0 && device_.name != "flexpfb");
        const int speed = mayBeSpi ? parameters_.takeNumber("speed").value_or(0) : 0;
        const int width = device_.busWidth > 0 ? device_.busWidth
                                               : parameters_.takeNumber("buswidth").value_or(0);
        if (speed > 0 || device_.spiHertz > 0)
            importSpi(speed > 0 ? speed : device_.spiHertz, width);
        else
            importParallel(width, data);
        for (const auto &[bit, line] : data)
            draft_.note("not carried over: db{:02}:{} of gpios", bit, line);
    }

    void importSpi(int speed, int wordBits)
    {
        constexpr int fastestAdapter = 32'000'000;
        constexpr int fastestSsd1289 = 13'000'000;
        if (const int fastest = wordBits == 9 ? fastestSsd1289 : fastestAdapter; speed > fastest) {
            draft_.note("speed={} is lowered to this bus's limit", speed);
            speed = fastest;
        }
        draft_.set("bus.type", wordBits == 9 ? "spi-3wire" : "spi-parallel");
        if (draft_.values.erase("pins.cs") > 0)
            draft_.note("not carried over: cs of gpios; the SPI controller selects the chip");
        draft_.set("bus.speed", Hertz::print({speed}));
        const int controller = parameters_.takeNumber("busnum").value_or(0);
        draft_.set("bus.device", fmt::format("/dev/spidev{}.{}", controller,
                                             parameters_.takeNumber("cs").value_or(0)));
        if (wordBits != 9) {
            draft_.set("bus.width", 16);
            if (draft_.values["panel.chip"] == "ssd1289")
                draft_.note(
                    "SPI is taken to feed shift registers on 16 data lines; for an SSD1289's own "
                    "serial pins, set type = spi and remove width{}",
                    speed > fastestSsd1289 ? " and speed" : "");
        }
    }

    /// Takes the lines that it uses out of `data`.
    void importParallel(int wordBits, std::map<int, int> &data)
    {
        const bool latched = parameters_.takeFlag("latched") || device_.latched;
        const int lines = latched ? 8 : wordBits > 0 ? wordBits : data.size() > 8 ? 16 : 8;
        draft_.set("bus.type", "8080");
        draft_.set("bus.width", lines);
        if (latched)
            draft_.set("bus.latch", "low");

        // Past a gap, every line would land on the wrong bit.
        std::vector<ssd::Line> wired;
        for (int bit = 0; bit < lines && data.contains(bit); ++bit)
            wired.emplace_back(data.extract(bit).mapped());
        if (!wired.empty())
            draft_.set("pins.data", GpioLines::print(wired));
    }

    void noteLeftBehind()
    {
        for (const auto &[name, value] : parameters_.left()) {
            std::string_view why = "ssdfb has nothing like it on this bus";
            for (const auto &[known, reason] : whyLeftBehind)
                why = known == name ? reason : why;
            draft_.note("not carried over: {}; {}",
                        excerpt(value.empty() ? name : fmt::format("{}={}", name, value)), why);
        }
    }

    Draft &draft_;
    Parameters parameters_;
    FbtftDevice device_;
    std::string driver_; ///< the chip of a driver other than fb_ssd1289 and flexfb
};

} // namespace

void importParameters(Parameters parameters, Draft &draft)
{
    FbtftImporter(std::move(parameters), draft).run();
}

} // namespace ssdfb::config
