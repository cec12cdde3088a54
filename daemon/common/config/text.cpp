#include "config/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include <fmt/format.h>

namespace ssdfb::config
{

namespace
{

struct AsciiReplacement {
    std::string_view plain;
    std::u32string_view unicode;
    std::string_view windows1252; ///< as Notepad's "ANSI" saves the same characters
};

constexpr AsciiReplacement asciiReplacements[] = {
    {" ", U"\t\v\f\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000",
     "\xa0"},
    // DOS's end of file, the soft hyphen, zero-width spaces and joiners, direction marks, the BOM.
    {"", U"\x1a\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "\xad"},
    {"-", U"\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "\x96\x97"},
    {"\"", U"\u201c\u201d\u201e\u2033\u00ab\u00bb", "\x84\x93\x94"},
    {"'", U"\u2018\u2019\u201a", "\x82\x91\x92"},
    {"u", U"\u00b5\u03bc", "\xb5"}, // micro
    {"x", U"\u00d7", "\xd7"},
};

constexpr auto visibleAscii = [] {
    std::array<char, '~' - ' '> letters{};
    std::iota(letters.begin(), letters.end(), '!');
    return letters;
}();

struct CodePoint {
    char32_t value;
    std::size_t length;
};

std::optional<CodePoint> decodeUtf8(std::string_view text)
{
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0)
        return CodePoint{lead, 1};
    if (length == 1 || length > 4 || length > text.size())
        return std::nullopt;

    char32_t value = lead & (0x7fU >> length);
    for (const char next : text.substr(1, length - 1)) {
        if (std::countl_one(static_cast<unsigned char>(next)) != 1)
            return std::nullopt;
        value = value << 6 | (next & 0b11'1111);
    }
    constexpr char32_t firstOfLength[] = {0, 0, U'\x80', U'\u0800', U'\U00010000'};
    if (value < firstOfLength[length])
        return std::nullopt;
    return CodePoint{value, length};
}

/// The C0 and C1 controls, and those that break a line or turn its direction.
bool isControl(char32_t code)
{
    return code < U' ' || (code >= U'\x7f' && code < U'\u00a0') ||
           (code >= U'\u2028' && code < U'\u202f') || (code > U'\u2064' && code < U'\u2070');
}

/// Insertions, deletions, changes and swaps of neighbours count one each.
std::size_t editDistance(std::string_view from, std::string_view to)
{
    std::vector<std::vector<std::size_t>> cost(from.size() + 1,
                                               std::vector<std::size_t>(to.size() + 1));
    std::iota(cost[0].begin(), cost[0].end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        cost[i][0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                   cost[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost.back().back();
}

} // namespace

Character firstCharacter(std::string_view text)
{
    const auto code = decodeUtf8(text);
    const auto bytes = text.substr(0, code ? code->length : 1);
    const bool printable = code && !isControl(code->value);
    if (printable && bytes.size() == 1)
        return {bytes, bytes};
    // Chinese and Japanese pages have a wide form of each ASCII character.
    if (constexpr char32_t firstWide = U'\uff01';
        code && code->value - firstWide < visibleAscii.size())
        return {bytes, {&visibleAscii[code->value - firstWide], 1}};
    for (const auto &replacement : asciiReplacements) {
        const auto at =
            code ? replacement.unicode.find(code->value) : replacement.windows1252.find(bytes);
        if (at != std::string_view::npos)
            return {bytes, replacement.plain, printable};
    }
    return {bytes, bytes, printable};
}

std::string_view trim(std::string_view text)
{
    std::size_t start = text.size();
    std::size_t end = text.size();
    for (std::size_t at = 0; at < text.size();) {
        const auto character = firstCharacter(text.substr(at));
        if (!character.plain.empty() && character.plain != " ") {
            start = std::min(start, at);
            end = at + character.bytes.size();
        }
        at += character.bytes.size();
    }
    return text.substr(start, end - start);
}

std::string plain(std::string_view text)
{
    std::string result;
    for (text = trim(text); !text.empty();) {
        const auto character = firstCharacter(text);
        result += character.plain;
        text.remove_prefix(character.bytes.size());
    }
    return result;
}

std::string lower(std::string_view text)
{
    std::string result(text);
    for (char &letter : result) {
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    }
    return result;
}

std::string squeezed(std::string_view text)
{
    std::string result = lower(text);
    std::erase_if(result, [](char c) { return !isDigit(c) && (c < 'a' || c > 'z'); });
    return result;
}

bool isDigit(char letter)
{
    return letter >= '0' && letter <= '9';
}

bool isPrintable(std::string_view text)
{
    return escaped(text) == text;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators)
{
    std::vector<std::string_view> pieces;
    for (;;) {
        const auto end = text.find_first_of(separators);
        pieces.push_back(text.substr(0, end));
        if (end == std::string_view::npos)
            return pieces;
        text.remove_prefix(end + 1);
    }
}

bool isAmong(std::string_view word, std::string_view words)
{
    for (std::size_t start = 0; start <= words.size();) {
        const auto end = std::min(words.find(' ', start), words.size());
        if (words.substr(start, end - start) == word)
            return true;
        start = end + 1;
    }
    return false;
}

std::string escaped(std::string_view text)
{
    std::string result;
    while (!text.empty()) {
        const auto character = firstCharacter(text);
        for (const char byte : character.bytes) {
            if (character.printable)
                result += byte;
            else
                result += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
        }
        text.remove_prefix(character.bytes.size());
    }
    return result;
}

std::string excerpt(std::string_view text)
{
    constexpr std::size_t longest = 60;
    std::size_t length = 0;
    while (length < std::min(text.size(), longest))
        length += firstCharacter(text.substr(length)).bytes.size();
    return fmt::format("'{}{}'", escaped(text.substr(0, length)),
                       length < text.size() ? "..." : "");
}

std::string alternatives(const Names &names)
{
    if (names.size() < 2)
        return fmt::format("{}", fmt::join(names, ""));
    return fmt::format("{} or {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

std::optional<std::string_view> nearest(std::string_view word, const Names &names)
{
    std::optional<std::string_view> best;
    std::size_t bestDistance = std::string_view::npos;
    for (const auto name : names) {
        const std::size_t shorter = std::min(word.size(), name.size());
        const std::size_t longer = std::max(word.size(), name.size());
        const std::size_t mostSlips = (longer + 1) / 3;
        const bool part =
            shorter >= 3 && (name.find(word) != std::string_view::npos || word.starts_with(name));
        if (word.size() > 3 * name.size() || (!part && longer - shorter > mostSlips))
            continue;
        const auto distance = editDistance(word, name);
        if ((part || distance <= mostSlips) && distance < bestDistance) {
            best = name;
            bestDistance = distance;
        }
    }
    return best;
}

} // namespace ssdfb::config
