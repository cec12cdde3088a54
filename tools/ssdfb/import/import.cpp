#include "import/import.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "config/gpio_lines.h"
#include "config/keys.h"
#include "config/other_chips.h"
#include "config/reader.h"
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

FbtftDevice findDevice(const std::string &name)
{
    Names names;
    for (const auto &device : fbtftDevices) {
        if (device.name == name)
            return device;
        names.push_back(device.name);
    }
    throw ssd::Error(adviceOnOtherChip(name.substr(name.find('_') + 1))
                         .value_or(fmt::format(
                             "name={} is no display with a chip that ssdfb drives; those are {}",
                             excerpt(name), alternatives(names))));
}

class Importer final
{
public:
    explicit Importer(const File &lines) : parameters_(lines, draft_)
    {
        if (parameters_.left().empty()) {
            throw ssd::Error("found no parameters of fbtft_device or flexfb; give a line such as "
                             "'modprobe fbtft_device name=sainsmart32 gpios=reset:17,dc:2,...', "
                             "or a file of such lines on standard input");
        }
        if (const auto name = parameters_.take("name"))
            device_ = findDevice(*name);
    }

    Draft run()
    {
        importOrientation();
        const std::map<int, int> data = importGpios();
        importChip();
        importBus(data);
        draft_.set("source.type", "display");
        for (const auto *implied : {"custom", "setaddrwin", "regwidth"})
            parameters_.take(implied);
        noteLeftBehind();
        return std::move(draft_);
    }

private:
    void importOrientation()
    {
        // 1 to 3 are the older form: quarter turns, clockwise.
        if (const int turn = parameters_.takeNumber("rotate").value_or(0))
            draft_.set("panel.rotate", turn > 0 && turn < 4 ? (4 - turn) * 90 : turn);
        const int bgr = parameters_.takeNumber("bgr").value_or(-1);
        if (bgr == 1 || (bgr != 0 && device_.bgr))
            draft_.set("panel.bgr", "yes");
    }

    void importChip()
    {
        for (const std::string side : {"width", "height"}) {
            if (const auto pixels = parameters_.takeNumber(side))
                draft_.set("panel." + side, *pixels);
        }
        const auto text = parameters_.take("init");
        const auto init = text ? parseInit(*text) : InitSequence{};
        const auto chip = findChip(init);
        if (!chip)
            return;

        draft_.set("panel.chip", ssd::nameOf(*chip));
        if (*chip != ssd::Chip::Ssd1289) {
            importSsd196xInit(init, draft_);
            return;
        }
        // Its glass has one size, which people gave either way round.
        draft_.values.erase("panel.width");
        draft_.values.erase("panel.height");
        importSsd1289Init(init, draft_);
        if (!device_.ssd1289 && !text)
            draft_.set("panel.bgr", "yes"); // as in flexfb's own sequence, whatever `bgr` said

        // The driver sent its curves after init.
        const auto gamma = device_.ssd1289 ? parameters_.take("gamma") : std::nullopt;
        if (gamma && !importSsd1289Gamma(*gamma, draft_))
            draft_.note("not carried over: {}; it is not two curves of ten hexadecimal numbers",
                        excerpt("gamma=" + *gamma));
    }

    std::optional<ssd::Chip> findChip(const InitSequence &init)
    {
        constexpr int ssd1289Addressing = 2;
        if (const auto name = parameters_.take("chip")) {
            if (const auto advice = adviceOnOtherChip(*name))
                throw ssd::Error(*advice);
            return Choice<ssd::Chip>{}.parse(*name);
        }
        if (device_.ssd1289 || parameters_.takeNumber("setaddrwin") == ssd1289Addressing)
            return ssd::Chip::Ssd1289;
        if (init.empty()) {
            draft_.note(
                "nothing here tells the chip; import flexfb's line together with fbtft_device's");
        } else if (!chipOf(init)) {
            throw ssd::Error("init starts neither an SSD1289 nor an SSD196x, so ssdfb cannot drive "
                             "this module; try the kernel's panel-mipi-dbi driver");
        }
        return chipOf(init);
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
        draft_.set("bus.type", wordBits == 9 ? "spi-3wire" : "spi-parallel");
        draft_.set("bus.speed", Hertz::print({speed}));
        const int controller = parameters_.takeNumber("busnum").value_or(0);
        draft_.set("bus.device", fmt::format("/dev/spidev{}.{}", controller,
                                             parameters_.takeNumber("cs").value_or(0)));
        if (wordBits != 9) {
            draft_.set("bus.width", 16);
            draft_.note(
                "SPI is taken to feed shift registers on 16 data lines; for an SSD1289's own "
                "serial pins, set type = spi and remove width");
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

    Draft draft_;
    Parameters parameters_;
    FbtftDevice device_;
};

std::string iniTextOf(const Draft &draft)
{
    std::string text;
    for (const auto &section : sections()) {
        std::string header = fmt::format("\n[{}]\n", section.name);
        for (const auto &key : section.keys) {
            const auto value = draft.values.find(fmt::format("{}.{}", section.name, key.name));
            if (value != draft.values.end())
                text +=
                    fmt::format("{}{} = {}\n", std::exchange(header, {}), key.name, value->second);
        }
    }
    return text;
}

} // namespace

Imported importConfig(const File &lines)
{
    Draft draft = Importer(lines).run();
    const auto body = iniTextOf(draft);
    try {
        readConfig({"", body}, Needs::PanelAndSource, {});
    } catch (const ConfigError &mistakes) {
        for (const auto line : split(mistakes.what(), "\n"))
            draft.note("still to do: {}", line.substr(line.find(' ') + 1));
    }

    std::string comments = "; Imported from fbtft's module parameters.\n";
    for (const auto &note : draft.notes)
        comments += fmt::format("; - {}\n", note);
    return {comments + body, draft.notes, body.find("[pins]") != std::string::npos};
}

} // namespace ssdfb::config
