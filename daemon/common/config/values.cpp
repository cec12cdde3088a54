#include "config/values.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

namespace ssdfb::config
{

namespace
{

bool isOneOf(std::string_view text, const Names &words)
{
    return std::find(words.begin(), words.end(), lower(text)) != words.end();
}

} // namespace

int Integer::parse(std::string_view text) const
{
    std::string_view digits = text;
    const bool negative = digits.starts_with('-');
    if (negative || digits.starts_with('+'))
        digits.remove_prefix(1);
    const bool hex = digits.starts_with("0x") || digits.starts_with("0X");
    if (hex)
        digits.remove_prefix(2);

    std::uint32_t size = 0;
    const char *const last = digits.data() + digits.size();
    const auto [end, error] = std::from_chars(digits.data(), last, size, hex ? 16 : 10);
    if (end != last || error == std::errc::invalid_argument)
        throw BadValue(excerpt(text) + " is not a whole number; write digits alone");

    const std::int64_t value = negative ? -std::int64_t{size} : std::int64_t{size};
    if (error != std::errc{} || value < least || value > most) {
        throw BadValue(fmt::format("{} is out of range; use {} to {}", excerpt(text), print(least),
                                   print(most)));
    }
    return static_cast<int>(value);
}

std::string Integer::print(int value) const
{
    return hexDigits > 0 ? fmt::format("0x{:0{}x}", value, hexDigits) : std::to_string(value);
}

int Percentage::parse(std::string_view text) const
{
    if (text.ends_with('%'))
        text.remove_suffix(1);
    return Integer{0, most}.parse(trim(text));
}

std::string Percentage::print(int value)
{
    return fmt::format("{}%", value);
}

bool Boolean::parse(std::string_view text)
{
    if (isOneOf(text, {"yes", "y", "on", "true", "1"}))
        return true;
    if (isOneOf(text, {"no", "n", "off", "false", "0"}))
        return false;
    throw BadValue(excerpt(text) + " is neither yes nor no; use one of them");
}

ssd::Rect Rectangle::parse(std::string_view text)
{
    constexpr int largest = 32767;
    const auto corner = [](auto part) { return Integer{0, largest}.parse(trim(part)); };
    const auto extent = [](auto part) { return Integer{1, largest}.parse(trim(part)); };

    const auto parts = split(text, "+");
    const auto size = split(parts[0], "xX");
    if (size.size() == 2 && parts.size() == 1)
        return {0, 0, extent(size[0]), extent(size[1])};
    if (size.size() == 2 && parts.size() == 3)
        return {corner(parts[1]), corner(parts[2]), extent(size[0]), extent(size[1])};
    if (const auto items = listItems(text, true); items.size() == 4)
        return {corner(items[0]), corner(items[1]), extent(items[2]), extent(items[3])};
    throw BadValue(excerpt(text) +
                   " is not a rectangle; write WIDTHxHEIGHT+X+Y, as in 320x240+0+0");
}

std::string Rectangle::print(const ssd::Rect &value)
{
    return fmt::format("{}x{}+{}+{}", value.width, value.height, value.x, value.y);
}

std::string Text::parse(std::string_view text)
{
    if (!isPrintable(text)) {
        throw BadValue(excerpt(text) + " holds a control character, or a byte that is not UTF-8; " +
                       "type it again, and save the file as UTF-8");
    }
    return std::string(text);
}

std::size_t parseChoice(std::string_view text, const Names &names)
{
    const auto joined = [](std::string_view name) {
        std::string letters = lower(name);
        std::erase_if(letters, [](char c) { return c == '-' || c == '_' || c == ' '; });
        return letters;
    };
    const auto wanted = joined(text);
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (wanted == joined(names[i]) && !text.starts_with('-'))
            return i;
    }
    const auto guess = nearest(lower(text), names);
    throw BadValue(fmt::format("{} is unknown{}; use {}", excerpt(text),
                               guess ? fmt::format(" (did you mean {}?)", *guess) : "",
                               alternatives(names)));
}

bool meansNone(std::string_view text)
{
    return isOneOf(text, {"none", "no", "off", "never"});
}

std::vector<std::string_view> listItems(std::string_view text, bool atBlanks)
{
    std::vector<std::string_view> items;
    for (const auto part : split(text.substr(0, text.size() - text.ends_with(',')), ",")) {
        if (trim(part).empty())
            throw BadValue(excerpt(text) + " has an empty item; fill it, or remove its comma");
        for (const auto item : split(trim(part), atBlanks ? " " : "")) {
            if (!item.empty())
                items.push_back(item);
        }
    }
    return items;
}

} // namespace ssdfb::config
