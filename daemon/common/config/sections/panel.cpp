#include "config/keys.h"
#include "config/other_chips.h"

namespace ssdfb::config
{

namespace
{

struct ChipName : Choice<ssd::Chip> {
    ssd::Chip parse(std::string_view text) const
    {
        if (const auto advice = adviceOnOtherChip(text))
            throw BadValue(*advice);
        return Choice::parse(text);
    }
};

struct Degrees {
    Names names = {"0", "90", "180", "270"};

    int parse(std::string_view text) const
    {
        const int degrees = Integer{INT_MIN}.parse(text);
        if (degrees < 0 || degrees > 270 || degrees % 90 != 0) {
            throw BadValue(excerpt(text) + " is not a rotation; use " + alternatives(names) +
                           " degrees, counter-clockwise");
        }
        return degrees;
    }
    static std::string print(int degrees) { return std::to_string(degrees); }
};

/// An index, its values, and perhaps "wait" and a duration.
struct Write {
    using Wait = Duration<std::chrono::milliseconds>;
    static constexpr Integer number{0, 0xffff, 2};

    static ssd::ExtraWrite parse(std::string_view text)
    {
        constexpr std::string_view keyword = "wait";
        const auto waitAt = lower(text).find(keyword);
        const auto numbers = trim(text.substr(0, waitAt));
        if (numbers.empty())
            throw BadValue(excerpt(text) + " follows no write; put it after one, with no comma");

        const auto values = List<Integer>{number}.parse(numbers);
        ssd::ExtraWrite write{values.front(), {values.begin() + 1, values.end()}};
        if (waitAt != std::string::npos)
            write.wait = Wait::parse(trim(text.substr(waitAt + keyword.size())));
        return write;
    }

    static std::string print(const ssd::ExtraWrite &write)
    {
        std::string text = number.print(write.index);
        for (const int value : write.values)
            text += " " + number.print(value);
        return write.wait.count() == 0 ? text : text + " wait " + Wait::print(write.wait);
    }
};

struct Writes : List<Write> {
    std::vector<ssd::ExtraWrite> parse(std::string_view text) const
    {
        return meansNone(text) ? std::vector<ssd::ExtraWrite>{} : List::parse(text);
    }
};

} // namespace

Section panelSection()
{
    using Panel = ssd::PanelSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.panel; });
    const auto sizeKey = keysOf([](auto &config) { return &config.physicalSize; });
    const Integer pixels{1, 32767};
    const Integer millimetres{PhysicalSize::least, PhysicalSize::most};
    return {"panel",
            {
                // The reader lays the preset beneath the file, which leaves nothing to store.
                {.name = "preset",
                 .read = [](Config &, std::string_view) {},
                 .print = [](const Config &) { return std::string(); },
                 .verbatim = true},
                key("chip", &Panel::chip, ChipName{}),
                key("type", &Panel::type, Choice<ssd::GlassType>{}),
                key("width", &Panel::width, pixels),
                key("height", &Panel::height, pixels),
                sizeKey("width_mm", &PhysicalSize::width, millimetres),
                sizeKey("height_mm", &PhysicalSize::height, millimetres),
                key("data_width", &Panel::dataWidth, Integer{1, 64}),
                key("depth", &Panel::depth, Integer{1, 64}),
                key("rotate", &Panel::rotate, Degrees{}),
                key("mirror", &Panel::mirror, Boolean{}),
                key("bgr", &Panel::bgr, Boolean{}),
                key("dither", &Panel::dither, Boolean{}),
                key("scroll", &Panel::scroll, Boolean{}),
                key("tear_free", &Panel::tearFree, Choice<ssd::TearFree>{{"no", "te", "poll"}}),
                key("extra_writes", &Panel::extraWrites, Writes{}),
            }};
}

} // namespace ssdfb::config
