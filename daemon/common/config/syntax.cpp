#include "config/syntax.h"

#include <algorithm>

#include "config/text.h"

namespace ssdfb::config
{

namespace
{

constexpr auto nowhere = std::string_view::npos;

bool isEmptyOrComment(std::string_view text)
{
    text = trim(text);
    return text.empty() || text.front() == ';' || text.front() == '#';
}

/// Where the next character from `from` on that means `meaning` begins.
std::size_t findPlain(std::string_view text, std::string_view meaning, std::size_t from = 0)
{
    while (from < text.size()) {
        const auto character = firstCharacter(text.substr(from));
        if (character.plain == meaning)
            return from;
        from += character.bytes.size();
    }
    return nowhere;
}

std::string_view afterCharacter(std::string_view text, std::size_t at)
{
    return text.substr(at + firstCharacter(text.substr(at)).bytes.size());
}

std::string_view withoutComment(std::string_view text)
{
    for (auto at = findPlain(text, " "); at != nowhere;) {
        const auto rest = afterCharacter(text, at);
        if (rest.starts_with(';') || rest.starts_with('#'))
            return trim(text.substr(0, at));
        at = findPlain(text, " ", text.size() - rest.size());
    }
    return text;
}

std::string canonicalName(std::string_view text)
{
    std::string name = lower(plain(text));
    std::replace_if(
        name.begin(), name.end(), [](char letter) { return letter == '-' || letter == ' '; }, '_');
    return name;
}

Statement parseHeader(std::string_view line)
{
    const auto end = std::min(line.find_first_of("];#"), line.size());
    Statement header{Statement::Kind::Header, canonicalName(line.substr(1, end - 1))};
    if (!line.substr(end).starts_with(']')) {
        header.mistake = excerpt(line) + " lacks its closing ]";
    } else if (const auto rest = trim(line.substr(end + 1)); !isEmptyOrComment(rest)) {
        header.mistake = excerpt(rest) + " follows a section's name; give it a line of its own";
    }
    return header;
}

void parseValue(std::string_view text, Statement &statement)
{
    const auto complain = [&](const std::string &what) {
        statement.mistake = excerpt(statement.name) + " " + what;
    };

    if (!isEmptyOrComment(text)) {
        const auto quote = firstCharacter(text).plain;
        statement.inQuotes = quote == "\"" || quote == "'";
        if (statement.inQuotes) {
            text = afterCharacter(text, 0);
            const auto end = findPlain(text, quote);
            if (end == nowhere)
                return complain("lacks the quote that closes its value");
            if (!isEmptyOrComment(afterCharacter(text, end)))
                return complain("has text after its closing quote; quote the whole value");
            statement.value = text.substr(0, end);
        } else {
            statement.value = withoutComment(text);
        }
    }
    if (trim(statement.value).empty())
        complain("has no value; give it one, or remove the line");
}

Statement parseAssignment(std::string_view line)
{
    Statement statement{Statement::Kind::Assignment};
    const auto mark = line.find_first_of("=:");
    const auto name = line.substr(0, mark);
    if (mark == nowhere || name.find_first_of(";#") != nowhere || trim(name).empty()) {
        statement.name = canonicalName(line.substr(0, findPlain(line, " ")));
        statement.mistake = excerpt(withoutComment(line)) +
                            " is not 'key = value', a [section] or a comment after ; or #";
        return statement;
    }
    statement.name = canonicalName(name);
    parseValue(trim(line.substr(mark + 1)), statement);
    return statement;
}

} // namespace

std::string Statement::plainValue() const
{
    // In "8;9;10" the semicolons are no comment, and cutting there would misread it.
    const auto mark = inQuotes ? nowhere : value.find_first_of(";#");
    const bool comment = mark != nowhere && !isDigit(value[mark + 1]);
    const std::string text = plain(comment ? value.substr(0, mark) : value);
    // A device tree has its numbers in angle brackets.
    const bool cells = text.size() > 2 && text.front() == '<' && text.back() == '>';
    return cells ? plain(text.substr(1, text.size() - 2)) : text;
}

Statement parseLine(std::string_view line)
{
    line = trim(line);
    if (isEmptyOrComment(line))
        return {};
    return line.front() == '[' ? parseHeader(line) : parseAssignment(line);
}

std::string withQuotesIfNeeded(const std::string &text)
{
    const bool safe = trim(text) == text && text.find_first_of(";#") == nowhere &&
                      findPlain(text, "\"") != 0 && findPlain(text, "'") != 0;
    for (const auto *quote : {"\"", "'"}) {
        if (!safe && findPlain(text, quote) == nowhere)
            return quote + text + quote;
    }
    return text;
}

} // namespace ssdfb::config
