#include "sim/word_reader.h"

#include <charconv>
#include <istream>

#include <fmt/format.h>

#include <ssd/types.h>

namespace ssd::sim
{

namespace
{

constexpr std::size_t readBlockSize = 64 * 1024;

bool separatesWords(int character)
{
    return character == ' ' || character == '\t' || character == '\r' || character == '\n';
}

} // namespace

WordReader::WordReader(std::istream &in, std::string name)
    : in_(in), name_(std::move(name)), block_(readBlockSize)
{
    refill();
    const std::string_view start(block_.data(), size_);
    if (constexpr std::string_view mark = "\xef\xbb\xbf"; start.starts_with(mark))
        at_ = mark.size();
    if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff"))
        fail("this is UTF-16; save it as UTF-8");
}

bool WordReader::refill()
{
    in_.read(block_.data(), std::ssize(block_));
    if (in_.bad())
        fail("it cannot be read any further");
    at_ = 0;
    size_ = static_cast<std::size_t>(in_.gcount());
    return size_ > 0;
}

std::string_view WordReader::next()
{
    for (; separatesWords(peek()); ++at_)
        line_ += peek() == '\n';
    return takeWord(end);
}

std::string_view WordReader::nextInLine()
{
    while (separatesWords(peek()) && peek() != '\n')
        ++at_;
    return takeWord('#');
}

bool WordReader::startNextLine()
{
    for (; peek() != end; ++at_) {
        if (peek() == '\n') {
            ++at_;
            ++line_;
            return true;
        }
    }
    return false;
}

std::string_view WordReader::takeWord(int terminator)
{
    word_.clear();
    for (int next = peek(); next != end && next != terminator && !separatesWords(next);
         next = peek()) {
        if (word_.size() == longestWord)
            fail(fmt::format("a word is longer than {} bytes; is this a text file?", longestWord));
        word_ += static_cast<char>(next);
        ++at_;
    }
    return word_;
}

void WordReader::fail(std::string_view message) const
{
    throw Error(fmt::format("{}:{}: {}", name_, line_, message));
}

std::string quotedWord(std::string_view word)
{
    constexpr std::size_t shown = 32;
    std::string text = "`";
    for (const char character : word.substr(0, shown))
        text += character >= ' ' && character <= '~' ? character : '?';
    return text + (word.size() > shown ? "...`" : "`");
}

bool parseNumber(std::string_view word, int base, std::uint64_t &number)
{
    const char *last = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data(), last, number, base);
    return error == std::errc() && stop == last;
}

} // namespace ssd::sim
