#include "config/datasheet_timing.h"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

#include "base/lcd_axis.h"

namespace ssdfb::config
{

namespace
{

enum class Figure {
    Active,
    Total,
    Blanking,
    Front,
    Sync,
    Back,
    SyncStart, ///< counted from the first pixel, as in a modeline
    SyncEnd,
    PictureStart, ///< HPS and VPS, which mark the other figures as register values
    SyncDelay,    ///< LPS and FPS
};

/// Without their marks and their axis: "tHBP" and "horizontal_back_porch" are "bp" and "backporch".
constexpr std::pair<Figure, std::string_view> figureNames[] = {
    {Figure::Active, "active display disp d dp a res resolution displayarea displayperiod"},
    {Figure::Total, " total t period periodtime syncperiod totalperiod cycle"},
    {Figure::Blanking, "blank blanking bl blk"},
    {Figure::Front, "frontporch syncfrontporch front fp f"},
    {Figure::Sync, "synclen sync s sw sa pw spw p w pulse pulsewidth syncwidth syncpulse "
                   "syncpulsewidth"},
    {Figure::Back, "backporch syncbackporch back bp b"},
    {Figure::SyncStart, "syncstart"},
    {Figure::SyncEnd, "syncend"},
    {Figure::PictureStart, "ps"},
    {Figure::SyncDelay, "delay"},
};

/// The names that do not start with their axis.
constexpr std::pair<std::string_view, std::string_view> termSynonyms[] = {
    {"leftmargin", "hbp"}, {"rightmargin", "hfp"}, {"uppermargin", "vbp"}, {"lowermargin", "vfp"},
    {"xres", "hres"},      {"yres", "vres"},       {"lps", "hdelay"},      {"fps", "vdelay"},
};

constexpr std::string_view clockNames =
    "dclk pclk fclk clk clock dotclk dotclock pixclk pixelclock clockfrequency dclkfrequency fdclk";

constexpr std::string_view rateNames = "refresh refreshrate vrefresh framerate";

/// The axis is 0 across and 1 down.
std::optional<std::pair<int, Figure>> figureOf(std::string_view term)
{
    std::string name = squeezed(term);
    for (const auto &[synonym, meaning] : termSynonyms)
        name = name == synonym ? meaning : name;
    for (const std::string_view axis :
         {"horizontal", "vertical", "hor", "ver", "th", "tv", "h", "v"}) {
        for (const auto &[figure, names] : figureNames) {
            if (name.starts_with(axis) && isAmong(name.substr(axis.size()), names))
                return std::pair(axis.find('v') == std::string_view::npos ? 0 : 1, figure);
        }
    }
    return std::nullopt;
}

using Figures = std::map<Figure, int>;

std::optional<int> given(const Figures &figures, Figure figure)
{
    return figures.contains(figure) ? std::optional(figures.at(figure)) : std::nullopt;
}

ssd::Axis axisOfRegisters(const Figures &figures, int active)
{
    using enum Figure;
    if (!figures.contains(Total) || !figures.contains(Sync))
        throw BadValue("the chip's registers go in threes: HT, HPS and HPW, and VT, VPS and VPW");
    return ssd::Axis::fromRegisters(active, figures.at(Total), figures.at(PictureStart),
                                    figures.at(Sync));
}

/// One of the three may be left for the total to tell, and the rest comes from `usual`.
ssd::Axis axisOfTotal(const Figures &figures, int total, ssd::Axis usual)
{
    using enum Figure;
    const int blanking = total - usual.active;
    const auto front = given(figures, Front);
    const auto sync = given(figures, Sync);
    const auto back = given(figures, Back);
    if (!front || !back) {
        usual.sync = sync.value_or(usual.sync);
        usual.backPorch = front ? blanking - *front - usual.sync : back.value_or(usual.backPorch);
        usual.frontPorch = blanking - usual.sync - usual.backPorch;
        return usual;
    }

    // Where nothing is left for it, the pulse is inside the back porch.
    const int left = blanking - *front - *back;
    const int pulse = sync.value_or(left > 0 ? left : 1);
    if (left != 0 && left != pulse) {
        throw BadValue(fmt::format("a total of {} is not the size, {}, and the porches, {} and {}, "
                                   "with or without a pulse of {}; take the typical value of each",
                                   total, usual.active, *front, *back, pulse));
    }
    return {usual.active, *front, pulse, blanking - *front - pulse};
}

/// Restates a modeline's figures, and a blanking time, as porches and a total.
void simplify(Figures &figures, int active)
{
    using enum Figure;
    if (const auto start = given(figures, SyncStart)) {
        figures[Front] = *start - active;
        figures[Sync] = given(figures, SyncEnd).value_or(*start + 1) - *start;
    }
    if (const auto blanking = given(figures, Blanking)) {
        // To Innolux, "blanking" is the back porch with the pulse in it.
        const int front = given(figures, Front).value_or(0);
        const int sync = given(figures, Sync).value_or(1);
        const bool whole = figures.contains(Total) ? figures[Total] == active + *blanking
                                                   : front + sync <= *blanking;
        if (whole)
            figures[Total] = active + *blanking;
        else
            figures.insert({{Back, *blanking - sync}, {Sync, sync}});
    }
}

class TimingConverter final
{
public:
    TimingConverter(Document &document, Diagnostics &report) : document_(document), report_(report)
    {
    }

    void run()
    {
        std::vector<std::string> names;
        for (const auto &term : document_.terms) {
            names.push_back(escaped(term.name));
            attempt(term.place, "[timing] " + term.name, [&] { read(term); });
        }
        const Place place = document_.terms.front().place;
        for (const int axis : {0, 1}) {
            if (sound_ && !figures_[axis].empty())
                attempt(place, "[timing]", [&] { convert(axis); });
        }

        // What is in doubt is not reported as missing too.
        for (const auto &key : findSection("timing")->keys) {
            if (!sound_ && !document_.find("timing." + std::string(key.name)))
                document_.entries.push_back({findSection("timing"), &key, place});
        }
        if (sound_ && !lines_.empty()) {
            report_.warning(place,
                            fmt::format("[timing] {}: read as {}; write those lines "
                                        "instead{}",
                                        fmt::join(names, ", "), fmt::join(lines_, ", "), doubt_));
        }
    }

private:
    static constexpr Integer count{0, 32767};

    void attempt(const Place &place, const std::string &label, const auto &action)
    {
        try {
            action();
        } catch (const BadValue &bad) {
            report_.error(place, label + ": " + bad.what());
            sound_ = false;
        }
    }

    void read(const Term &term)
    {
        if (isAmong(squeezed(term.name), rateNames))
            throw BadValue("the rate follows from pixel_clock, which gives 60 Hz if it is left "
                           "out; remove this line");
        if (term.name == "modeline")
            return readModeline(term.value);
        if (term.name.ends_with("_timings"))
            return readFirmwareTimings(term.value);
        try {
            if (const auto figure = figureOf(term.name))
                add(figure->first, figure->second, count.parse(term.value));
            else
                setClock(term.value);
        } catch (const BadValue &bad) {
            throw BadValue(adviceOnRange(term.name, term.value).value_or(bad.what()));
        }
    }

    /// As cvt prints it: a name, megahertz, four figures for each axis, and flags.
    void readModeline(const std::string &text)
    {
        using enum Figure;
        auto words = listItems(text, true);
        const auto isNumber = [](auto word) {
            return word.find_first_not_of("0123456789.") == word.npos;
        };
        words.erase(words.begin(), std::ranges::find_if(words, isNumber));
        if (words.size() < 9)
            throw BadValue("it takes MHz and eight numbers: 29.5 800 824 896 992 480 483 493 500");
        setClock(std::string(words[0]) + " MHz");
        constexpr Figure order[] = {Active, SyncStart, SyncEnd, Total};
        for (int n = 0; n < 8; ++n)
            add(n / 4, order[n % 4], count.parse(words[1 + n]));
        for (const std::string pulse : {"hsync", "vsync"}) {
            if (lower(text).find('+' + pulse) != std::string::npos)
                set("timing", pulse + "_active_high", "yes");
        }
    }

    /// Those of a Pi's config.txt. Its polarities mean different things to different drivers.
    void readFirmwareTimings(const std::string &text)
    {
        using enum Figure;
        const auto words = listItems(text, true);
        if (words.size() < 16)
            throw BadValue("it takes the 17 numbers of config.txt; copy the line again, whole");
        for (const int axis : {0, 1}) {
            for (const auto &[at, figure] :
                 {std::pair(0, Active), {2, Front}, {3, Sync}, {4, Back}})
                add(axis, figure, count.parse(words[5 * axis + at]));
        }
        setClock(words[15]);
    }

    void setClock(std::string_view text)
    {
        const std::string clock = Hertz::print(Hertz::parse(text));
        if (const auto *entry = document_.find("timing.pixel_clock");
            entry && !entry->place.inPreset)
            throw BadValue("the pixel clock is given twice; remove one");
        set("timing", "pixel_clock", clock);
    }

    void add(int axis, Figure figure, int value)
    {
        if (figures_[axis].emplace(figure, value).first->second != value)
            throw BadValue("another line gives that figure another value; remove one");
    }

    void convert(int axis)
    {
        using enum Figure;
        const std::string letter = axis == 0 ? "h" : "v";
        const std::pair<Figure, std::string> keys[] = {{Front, letter + "front_porch"},
                                                       {Sync, letter + "sync_len"},
                                                       {Back, letter + "back_porch"}};
        Figures preset;
        for (const auto &[figure, key] : keys) {
            const auto *entry = document_.find("timing." + key);
            if (entry && entry->value && entry->place.inPreset)
                preset[figure] = count.parse(*entry->value);
            else if (entry && entry->value)
                add(axis, figure, count.parse(*entry->value));
        }

        Figures &figures = figures_[axis];
        if (figures.contains(SyncDelay) && !figures.contains(PictureStart))
            throw BadValue("LPS and FPS are registers of the chip, and no frame rate; remove them");
        const int active = activeOf(axis);
        const bool hadTotal = figures.contains(Total);
        const bool hadBack = figures.contains(Back);
        simplify(figures, active);
        if (const auto total = given(figures, Total); total || figures.contains(PictureStart)) {
            ssd::Axis usual = ssd::Axis::fromBlanking(active, total.value_or(0) - active);
            usual.sync = given(preset, Sync).value_or(usual.sync);
            usual.backPorch = given(preset, Back).value_or(usual.backPorch);
            const auto result = figures.contains(PictureStart)
                                    ? axisOfRegisters(figures, active)
                                    : axisOfTotal(figures, *total, usual);
            if (hadTotal && hadBack && !figures.contains(Front))
                doubt_ = ". If the datasheet counts the sync pulse as part of the back porch, give "
                         "the front porch too";
            figures = {{Front, result.frontPorch}, {Sync, result.sync}, {Back, result.backPorch}};
        }
        for (const auto &[figure, key] : keys) {
            const auto value = given(figures, figure);
            if (!value)
                continue;
            if (*value < 0 || *value > count.most)
                throw BadValue(fmt::format("with a size of {}, these figures would make {} {}; "
                                           "check them against the datasheet",
                                           active, key, *value));
            set("timing", key, std::to_string(*value));
        }
    }

    int activeOf(int axis)
    {
        const Figures &figures = figures_[axis];
        const std::string side = axis == 0 ? "width" : "height";
        const auto stated = given(figures, Figure::Active);
        const auto *entry = document_.find("panel." + side);
        if (entry && entry->value) {
            // HDP and VDP are one less than the size.
            const int size = count.parse(*entry->value);
            if (stated && stated != size && stated != size - 1)
                throw BadValue(
                    fmt::format("these figures are for a {} of {}, but the screen's is {}", side,
                                *stated, size));
            return size;
        }
        if (!stated || *stated == 0)
            throw BadValue(
                fmt::format("these figures need the {0}; add {0} = PIXELS to [panel]", side));
        const int size =
            std::min(*stated + (figures.contains(Figure::PictureStart) ? 1 : 0), count.most);
        set("panel", side, std::to_string(size));
        return size;
    }

    void set(std::string_view sectionName, const std::string &key, const std::string &value)
    {
        const Section *section = findSection(sectionName);
        const Entry entry{section, section->find(key), document_.terms.front().place, value};
        std::erase_if(document_.entries, [&](const Entry &old) { return old.key == entry.key; });
        document_.entries.push_back(entry);
        lines_.push_back(key + " = " + value + (sectionName == "panel" ? " in [panel]" : ""));
    }

    Document &document_;
    Diagnostics &report_;
    std::array<Figures, 2> figures_;
    std::vector<std::string> lines_;
    std::string_view doubt_;
    bool sound_ = true;
};

} // namespace

bool isDatasheetTerm(std::string_view name)
{
    return figureOf(name) || isAmong(squeezed(name), clockNames) ||
           isAmong(squeezed(name), rateNames) || isAmong(name, "modeline dpi_timings hdmi_timings");
}

void convertDatasheetTerms(Document &document, Diagnostics &report)
{
    if (document.terms.empty())
        return;
    const auto *chip = document.find("panel.chip");
    if (chip && chip->value && squeezed(*chip->value) == "ssd1289")
        report.error(document.terms.front().place,
                     "[timing]: the ssd1289 makes its own timing; remove the [timing] section");
    else
        TimingConverter(document, report).run();
}

std::optional<std::string> adviceOnRange(std::string_view key, std::string_view text)
{
    std::vector<std::string_view> numbers;
    const bool isClock = key == "crystal" || isAmong(squeezed(key), clockNames);
    std::string unit = isClock && text.find("0000") == std::string_view::npos ? " MHz" : "";
    for (const auto word : split(text, " /~-|<>()")) {
        const auto digits = word.substr(0, word.find_first_not_of("0123456789."));
        if (!digits.empty())
            numbers.push_back(digits);
        if (lower(word).ends_with("hz"))
            unit = " " + escaped(word.substr(digits.size()));
    }
    if (numbers.size() != 2 && numbers.size() != 3)
        return std::nullopt;
    if (numbers.size() == 2 && text.find_first_of("/~-") == std::string_view::npos &&
        text.find(" to ") == std::string_view::npos)
        return std::nullopt;
    const auto advice = excerpt(text) + " is more than one value; write only the typical one";
    return numbers.size() == 2 ? advice + ", or one from the middle of the range"
                               : fmt::format("{}: {} = {}{}", advice, key, numbers[1], unit);
}

} // namespace ssdfb::config
