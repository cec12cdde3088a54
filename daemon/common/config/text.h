// People's text: what an editor or a web page did to it, and how to show it in a message.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ssdfb::config
{

/// One character of UTF-8, or one byte that is none.
struct Character {
    std::string_view bytes;
    /// Its meaning in ASCII: a blank, dash or quote of any kind is the plain one, and what cannot
    /// be seen is empty. Any other character stands for itself.
    std::string_view plain;
    bool printable = true; ///< neither a control character nor a stray byte
};

/// `text` must not be empty.
Character firstCharacter(std::string_view text);

/// Drops blanks and invisible characters from both ends.
std::string_view trim(std::string_view text);

/// The text with each character replaced by its plain meaning, trimmed.
std::string plain(std::string_view text);

std::string lower(std::string_view text);
/// Its letters, in lower case, and its digits.
std::string squeezed(std::string_view text);
bool isDigit(char letter);
bool isPrintable(std::string_view text);

/// Every piece between any two of the separators, the empty ones too.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// Whether `words`, which has blanks between them, holds this one.
bool isAmong(std::string_view word, std::string_view words);

/// Writes control characters and stray bytes as \xNN, so that they cannot act on a terminal.
std::string escaped(std::string_view text);

/// For a message: escaped, in quotes, and cut short if long.
std::string excerpt(std::string_view text);

using Names = std::vector<std::string_view>;

/// "a, b or c".
std::string alternatives(const Names &names);

/// The name that `word` may be a slip for, if there is one.
std::optional<std::string_view> nearest(std::string_view word, const Names &names);

} // namespace ssdfb::config
