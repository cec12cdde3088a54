#include "config/gpio_lines.h"

#include <algorithm>

#include <fmt/format.h>

#include "config/values.h"

namespace ssdfb::config
{

namespace
{

constexpr Integer lineNumber{0, 65535};
constexpr std::size_t mostLines = 256;

bool isGpioPrefix(std::string_view word)
{
    return lower(word) == "gpio" || lower(word) == "bcm";
}

/// Empty for a line's name, such as PA12 or GPIO1_A0.
std::optional<int> numberOfLine(std::string_view text)
{
    const auto digits = text.find_first_of("0123456789");
    if (digits == std::string_view::npos)
        return std::nullopt;
    if (digits == 0 || text.starts_with('-') || text.starts_with('+'))
        return lineNumber.parse(text);
    const auto number = text.substr(digits);
    if (isGpioPrefix(trim(text.substr(0, digits))) &&
        std::all_of(number.begin(), number.end(), isDigit))
        return lineNumber.parse(number);
    return std::nullopt;
}

bool couldBeLineName(std::string_view text)
{
    const auto head = text.substr(0, text.find('-'));
    return !head.empty() && !isGpioPrefix(head) && !numberOfLine(head) && !text.ends_with('-') &&
           text.find_first_of(" ,;\"'") == std::string_view::npos && isPrintable(text);
}

/// Joins what blanks have parted in "GPIO 8 - GPIO 15".
std::vector<std::string> rangesAndLines(std::string_view text)
{
    std::vector<std::string> items;
    for (const auto part : listItems(text, false)) {
        bool goesOn = false;
        for (const auto word : listItems(part, true)) {
            const bool first = word.data() == part.data();
            if (goesOn || (!first && word.starts_with('-')))
                items.back() += word;
            else
                items.emplace_back(word);
            goesOn = word.ends_with('-') || isGpioPrefix(word);
        }
    }
    return items;
}

void appendLines(std::string_view item, std::vector<ssd::Line> &lines)
{
    if (!item.starts_with('-') && tieOf(item)) {
        throw BadValue(excerpt(item) + " is no GPIO; list only the lines that are wired, and set " +
                       "width in [bus] to their count");
    }
    const auto ends = split(item, "-");
    const auto first = ends.size() == 2 ? numberOfLine(ends[0]) : std::nullopt;
    if (!first) {
        lines.push_back(GpioLine::parse(item));
        return;
    }
    const auto last = numberOfLine(ends[1]);
    if (!last)
        throw BadValue(excerpt(item) + " is not a range; write two numbers, as in 8-23");
    const int step = *first <= *last ? 1 : -1;
    for (int line = *first; line != *last + step; line += step)
        lines.emplace_back(line);
}

} // namespace

std::optional<Tie> tieOf(std::string_view text)
{
    constexpr std::pair<Tie, std::string_view> words[] = {
        {Tie::Low, "gnd ground vss low 0v"},
        {Tie::High, "vcc vdd vddio high 3v 3v3 33v 5v 50v pullup"},
        {Tie::Open, "nc na x notconnected unconnected disconnected notused unused notwired open "
                    "floating tied"},
    };
    if (text == "-1" || text.find_first_not_of('-') == std::string_view::npos)
        return Tie::Open;
    const std::string word = squeezed(text);
    for (const auto &[tie, names] : words) {
        for (const auto name : split(names, " ")) {
            for (const std::string lead : {"", "to", "tied", "tiedto", "pulled"}) {
                if (word == lead + std::string(name))
                    return tie;
            }
        }
    }
    return std::nullopt;
}

ssd::Line GpioLine::parse(std::string_view text)
{
    if (const auto number = numberOfLine(text))
        return *number;
    if (!couldBeLineName(text)) {
        throw BadValue(excerpt(text) + " is not a GPIO line; write its GPIO number (not the " +
                       "header pin's), as in 25 or GPIO25, or its name");
    }
    return std::string(text);
}

std::string GpioLine::print(const ssd::Line &line)
{
    return std::visit([](const auto &value) { return fmt::format("{}", value); }, line);
}

std::vector<ssd::Line> GpioLines::parse(std::string_view text)
{
    std::vector<ssd::Line> lines;
    for (const auto &item : rangesAndLines(text)) {
        appendLines(item, lines);
        if (lines.size() > mostLines)
            throw BadValue(excerpt(text) + " is more lines than any bus has; check its ranges");
    }
    return lines;
}

std::string GpioLines::print(const std::vector<ssd::Line> &lines)
{
    const auto runLength = [&](std::size_t start, int step) {
        std::size_t end = start + 1;
        for (const int *first = std::get_if<int>(&lines[start]);
             first && end < lines.size() &&
             lines[end] == ssd::Line(*first + step * static_cast<int>(end - start));)
            ++end;
        return end - start;
    };

    std::vector<std::string> items;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        items.push_back(GpioLine::print(lines[i]));
        if (const auto length = std::max(runLength(i, 1), runLength(i, -1)); length > 2) {
            i += length - 1;
            items.back() += "-" + GpioLine::print(lines[i]);
        }
    }
    return fmt::format("{}", fmt::join(items, ", "));
}

} // namespace ssdfb::config
