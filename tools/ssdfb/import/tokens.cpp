#include "import/tokens.h"

#include <algorithm>
#include <utility>

#include "config/text.h"

namespace ssdfb::config
{

namespace
{

Token takeToken(std::string_view &text, std::string_view alsoInWords)
{
    const char first = text.front();
    Token token;
    std::size_t length = 1;
    if (first == '"' || first == '\'') {
        while (length < text.size() && text[length] != first)
            length += text[length] == '\\' ? 2 : 1;
        token = {Token::Kind::String, std::string(text.substr(1, length - 1))};
        text.remove_prefix(std::min(length + 1, text.size()));
        return token;
    }

    if (isWordCharacter(first)) {
        token.kind = isDigit(first) ? Token::Kind::Number : Token::Kind::Word;
        const auto others = isDigit(first) ? "." : alsoInWords;
        while (length < text.size() &&
               (isWordCharacter(text[length]) || others.find(text[length]) != others.npos))
            ++length;
    } else if (isAmong(text.substr(0, 2), "<< >> <= >= == != && || -> :: |= &= += -= ^=")) {
        length = 2;
    }
    token.text = text.substr(0, length);
    text.remove_prefix(token.text.size());
    return token;
}

} // namespace

std::vector<Token> tokensOf(const Lines &lines, std::string_view alsoInWords)
{
    std::vector<Token> tokens;
    bool inComment = false;
    int line = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (i == 0 || !lines[i - 1].ends_with('\\'))
            line = static_cast<int>(i) + 1;
        bool afterBlank = true;
        for (std::string_view text = lines[i]; !text.empty() && text != "\\";) {
            if (text.starts_with(inComment ? "*/" : "/*")) {
                inComment = !inComment;
                text.remove_prefix(2);
            } else if (inComment || text.front() == ' ' || text.front() == '`') {
                afterBlank = true;
                text.remove_prefix(1);
            } else if (text.starts_with("//")) {
                break;
            } else {
                tokens.push_back(takeToken(text, alsoInWords));
                tokens.back().line = line;
                tokens.back().afterBlank = std::exchange(afterBlank, false);
            }
        }
    }
    return tokens;
}

} // namespace ssdfb::config
