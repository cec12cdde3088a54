#include "import/paste.h"

#include <algorithm>
#include <charconv>

#include "config/text.h"

namespace ssdfb::config
{

namespace
{

constexpr std::pair<std::string_view, std::string_view> escapes[] = {
    {"&lt;", "<"},  {"&gt;", ">"},   {"&amp;", "&"},  {"&quot;", "\""}, {"&#34;", "\""},
    {"&#39;", "'"}, {"&#x27;", "'"}, {"&apos;", "'"}, {"&nbsp;", " "},  {"&#160;", " "},
    {"\\_", "_"},   {"\\-", "-"},    {"\\\"", "\""},
};

/// The name and length of the tag that `text` starts with. <&gpio 4 0> and array[i] are none.
std::optional<std::pair<std::string, std::size_t>> leadingTag(std::string_view text)
{
    constexpr std::size_t longest = 300;
    const bool html = text.front() == '<';
    if (!html && text.front() != '[')
        return std::nullopt;
    const auto end = text.substr(0, longest).find(html ? '>' : ']');
    if (end == std::string_view::npos)
        return std::nullopt;
    const auto inside = text.substr(1, end - 1).substr(text[1] == '/' ? 1 : 0);
    const std::string name = lower(inside.substr(0, inside.find_first_of(" =/")));
    const auto names =
        html ? "a b i u p br em tt li td tr div pre wbr code font span strong blockquote"
             : "b code quote color size font pre";
    if (!isAmong(name, names))
        return std::nullopt;
    return std::pair(name, end + 1);
}

std::string withoutTags(std::string_view line)
{
    std::string text;
    while (!line.empty()) {
        const auto *escape = std::ranges::find_if(
            escapes, [&](const auto &row) { return line.starts_with(row.first); });
        if (escape != std::end(escapes)) {
            text += escape->second;
            line.remove_prefix(escape->first.size());
        } else if (line.starts_with("\x1b[")) { // a terminal's colours
            line.remove_prefix(std::min(line.find_first_not_of("0123456789;", 2), line.size() - 1) +
                               1);
        } else if (const auto tag = leadingTag(line)) {
            if (isAmong(tag->first, "br p div pre li tr code quote"))
                text += '\n';
            line.remove_prefix(tag->second);
        } else {
            text += line.front();
            line.remove_prefix(1);
        }
    }
    return text;
}

/// The number before a blank, ':' or '|' at the line's start, and where the line goes on.
std::optional<std::pair<int, std::size_t>> leadingNumber(std::string_view line)
{
    int number = 0;
    const auto start = std::min(line.find_first_not_of(' '), line.size());
    const auto [end, error] =
        std::from_chars(line.data() + start, line.data() + line.size(), number);
    const auto length = static_cast<std::size_t>(end - line.data());
    if (error != std::errc() || number <= 0 ||
        line.substr(length, 1).find_first_not_of(" :|.") == 0)
        return std::nullopt;
    return std::pair(number, std::min(length + 1, line.size()));
}

void removeLineNumbers(Lines &lines)
{
    int previous = -1;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const auto own = leadingNumber(lines[i]);
        const auto next = i + 1 < lines.size() ? leadingNumber(lines[i + 1]) : std::nullopt;
        if (own && (own->first - 1 == previous || (next && own->first == next->first - 1)))
            lines[i].erase(0, own->second);
        previous = own ? own->first : -1;
    }
}

} // namespace

Lines withoutMarkup(const File &file)
{
    Lines lines;
    bool inPatch = false;
    for (const auto &raw : linesOf(file)) {
        std::string line = (trim(raw).data() == raw.data() ? "" : " ") + plain(raw);
        inPatch |= line.starts_with("@@ -");
        if (inPatch && line.starts_with('-'))
            line.clear();
        line = withoutTags(line);
        for (std::string_view part : split(line, "\n")) {
            // ">;" ends a device tree's list.
            while (part.starts_with('+') || (part.starts_with('>') && !part.starts_with(">;")))
                part.remove_prefix(part.starts_with("> ") ? 2 : 1);
            lines.emplace_back(part.substr(0, part.find_last_not_of(' ') + 1));
        }
    }
    removeLineNumbers(lines);
    return lines;
}

bool isWordCharacter(char letter)
{
    return isDigit(letter) || letter == '_' || (letter >= 'a' && letter <= 'z') ||
           (letter >= 'A' && letter <= 'Z');
}

} // namespace ssdfb::config
