// The words of a C file or of a device tree's source.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "import/paste.h"

namespace ssdfb::config
{

struct Token {
    enum class Kind { Word, Number, String, Mark };

    Kind kind = Kind::Mark;
    std::string text; ///< a string's without its quotes, and with its escapes as they stand
    int line = 0;     ///< from 1; lines that a backslash joins count as the first of them
    bool afterBlank = false;

    bool is(std::string_view word) const { return kind != Kind::String && text == word; }
};

using Tokens = std::span<const Token>;

/// Drops comments. `alsoInWords` are the characters that a name may have beyond C's.
std::vector<Token> tokensOf(const Lines &lines, std::string_view alsoInWords = {});

} // namespace ssdfb::config
