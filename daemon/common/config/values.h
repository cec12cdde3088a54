// The kinds of value that a key can take. Each has parse(), which throws BadValue, and print(),
// whose text parses to the same value.
#pragma once

#include <chrono>
#include <climits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <ssd/types.h>

#include "base/names.h"
#include "config/text.h"

namespace ssdfb::config
{

/// Says what is wrong with a value and what would be right. The reader adds file, line and key.
class BadValue : public ssd::Error
{
public:
    using ssd::Error::Error;
};

/// Decimal, even with leading zeros, or hexadecimal after 0x.
struct Integer {
    int least = 0;
    int most = INT_MAX;
    int hexDigits = 0; ///< prints in hexadecimal, this wide

    int parse(std::string_view text) const;
    std::string print(int value) const;
};

/// Whole per cent, with or without the sign.
struct Percentage {
    int most = 100;

    int parse(std::string_view text) const;
    static std::string print(int value);
};

struct Boolean {
    static bool parse(std::string_view text);
    static std::string print(bool value) { return value ? "yes" : "no"; }
};

struct Hertz {
    static ssd::Frequency parse(std::string_view text);
    static std::string print(ssd::Frequency value);
};

std::chrono::nanoseconds parseDuration(std::string_view text, std::chrono::nanoseconds step);
std::string printDuration(std::chrono::nanoseconds value);

/// A number and its unit, from ns to h, that is a whole count of Step.
template <typename Step>
struct Duration {
    static Step parse(std::string_view text)
    {
        return std::chrono::duration_cast<Step>(parseDuration(text, Step{1}));
    }
    static std::string print(Step value) { return printDuration(value); }
};

/// WIDTHxHEIGHT+X+Y as in X11, or "X, Y, WIDTH, HEIGHT".
struct Rectangle {
    static ssd::Rect parse(std::string_view text);
    static std::string print(const ssd::Rect &value);
};

/// A path or a name, taken letter for letter.
struct Text {
    static constexpr bool verbatim = true;

    static std::string parse(std::string_view text);
    static std::string print(const std::string &value) { return value; }
};

std::size_t parseChoice(std::string_view text, const Names &names);

/// An enumeration. Its names are in the order of its values.
template <typename Enum>
struct Choice {
    Names names{ssd::names<Enum>.begin(), ssd::names<Enum>.end()};

    Enum parse(std::string_view text) const { return static_cast<Enum>(parseChoice(text, names)); }
    std::string print(Enum value) const
    {
        return std::string(names.at(static_cast<std::size_t>(value)));
    }
};

bool meansNone(std::string_view text);

/// For an optional field that "none", "off" or "never" leaves empty.
template <typename Kind>
struct OrNone {
    Kind kind{};

    auto parse(std::string_view text) const
    {
        return meansNone(text) ? std::nullopt : std::optional(kind.parse(text));
    }
    std::string print(const auto &value) const { return kind.print(value); }
};

/// Parts a list at its commas, and at its blanks too if `atBlanks`.
std::vector<std::string_view> listItems(std::string_view text, bool atBlanks);

/// Values with commas between them. Integers may have blanks instead.
template <typename Kind>
struct List {
    Kind kind{};

    auto parse(std::string_view text) const
    {
        std::vector<decltype(kind.parse(text))> values;
        for (const auto item : listItems(text, std::is_same_v<Kind, Integer>))
            values.push_back(kind.parse(item));
        return values;
    }
    std::string print(const auto &values) const
    {
        std::string text;
        for (const auto &value : values)
            text += (text.empty() ? "" : ", ") + kind.print(value);
        return text;
    }
};

} // namespace ssdfb::config
