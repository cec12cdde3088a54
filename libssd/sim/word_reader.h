#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace ssd::sim
{

/// Splits a stream of any length into words, in constant memory. Takes CRLF and a byte-order mark.
class WordReader
{
public:
    static constexpr std::size_t longestWord = 4096;

    WordReader(std::istream &in, std::string name);

    /// The next word, valid until the next call. Empty at the end of the stream.
    std::string_view next();
    /// The same, but empty at the end of the line, which a `#` also makes.
    std::string_view nextInLine();
    /// Moves on from the end of a line. False at the end of the stream.
    bool startNextLine();

    /// Throws Error("NAME:LINE: message").
    [[noreturn]] void fail(std::string_view message) const;

private:
    static constexpr int end = -1;

    int peek() { return at_ < size_ || refill() ? static_cast<unsigned char>(block_[at_]) : end; }
    bool refill();
    std::string_view takeWord(int terminator);

    std::istream &in_;
    std::string name_;
    std::vector<char> block_;
    std::size_t at_ = 0;
    std::size_t size_ = 0;
    std::uint64_t line_ = 1;
    std::string word_;
};

/// A word of the input for a message: in quotes, cut short, and with nothing but plain ASCII.
std::string quotedWord(std::string_view word);

/// Digits only, and all of the word. False if it is no such number or does not fit.
bool parseNumber(std::string_view word, int base, std::uint64_t &number);

} // namespace ssd::sim
