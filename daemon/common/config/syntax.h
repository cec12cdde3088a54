// The syntax of one INI line. Knows no key by name.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ssdfb::config
{

struct Statement {
    enum class Kind { Nothing, Header, Assignment };

    Kind kind = Kind::Nothing;
    std::string name;  ///< of the section or key: lower case, with '_' between words
    std::string value; ///< as typed, less its quotes and a comment that follows a blank
    bool inQuotes = false;
    /// What is wrong with the line. `kind` and `name` are then what it seems to be meant as.
    std::optional<std::string> mistake;

    /// The value of a key that takes no free text, where ';' or '#' needs no blank before it.
    std::string plainValue() const;
};

Statement parseLine(std::string_view line);

/// Text as it must be written after '=' to be read back the same.
std::string withQuotesIfNeeded(const std::string &text);

} // namespace ssdfb::config
