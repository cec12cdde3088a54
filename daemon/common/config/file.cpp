#include "config/file.h"

#include <array>
#include <fcntl.h>
#include <unistd.h>

#include "base/system.h"
#include "config/text.h"

namespace ssdfb::config
{

namespace
{

struct WideEncoding {
    std::size_t unitSize;
    bool bigEndian;

    char32_t unitAt(std::string_view bytes, std::size_t index) const
    {
        char32_t unit = 0;
        for (std::size_t i = 0; i < unitSize; ++i) {
            const char byte = bytes[index * unitSize + (bigEndian ? i : unitSize - 1 - i)];
            unit = unit << 8 | static_cast<unsigned char>(byte);
        }
        return unit;
    }

    /// By a byte-order mark, or else by ASCII at the start.
    bool fits(std::string_view bytes) const
    {
        const auto isAscii = [&](std::size_t index) {
            return bytes.size() / unitSize > index && unitAt(bytes, index) != 0 &&
                   unitAt(bytes, index) <= U'~';
        };
        return (bytes.size() >= unitSize && unitAt(bytes, 0) == U'\ufeff') ||
               (isAscii(0) && isAscii(1));
    }
};

void appendUtf8(std::string &text, char32_t code)
{
    if (code <= U'\x7f') {
        text += static_cast<char>(code);
        return;
    }
    const int followers = code < U'\u0800' ? 1 : code < U'\U00010000' ? 2 : 3;
    text += static_cast<char>(0b1111'0000U << (3 - followers) | code >> (6 * followers));
    for (int i = followers - 1; i >= 0; --i)
        text += static_cast<char>(0b1000'0000 | (code >> (6 * i) & 0b11'1111));
}

std::string toUtf8(std::string_view bytes, const WideEncoding &encoding)
{
    constexpr char32_t highSurrogates = 0xd800;
    constexpr char32_t lowSurrogates = 0xdc00;
    constexpr char32_t surrogates = 1024;

    std::string text;
    const std::size_t units = bytes.size() / encoding.unitSize;
    for (std::size_t i = 0; i < units; ++i) {
        char32_t code = encoding.unitAt(bytes, i);
        const char32_t high = code - highSurrogates;
        const char32_t low = (i + 1 < units ? encoding.unitAt(bytes, i + 1) : 0) - lowSurrogates;
        if (high < surrogates && low < surrogates) {
            code = U'\U00010000' + high * surrogates + low;
            ++i;
        }
        appendUtf8(text, code);
    }
    return text.append(bytes.substr(units * encoding.unitSize));
}

std::string toUtf8(const std::string &bytes)
{
    for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
        if (encoding.fits(bytes))
            return toUtf8(bytes, encoding);
    }
    return bytes;
}

} // namespace

File readFile(const std::string &path)
{
    const ssd::UniqueFd descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY));
    if (const int code = errno; !descriptor)
        throw ssd::SystemError(escaped(path) + ": cannot open it", {}, code);
    return readFile(descriptor.get(), path);
}

File readFile(int descriptor, const std::string &name)
{
    File file{name, {}};
    std::array<char, 4096> block;
    while (const auto count = read(descriptor, block.data(), block.size())) {
        if (count > 0)
            file.bytes.append(block.data(), static_cast<std::size_t>(count));
        else if (const int code = errno; code != EINTR)
            throw ssd::SystemError(escaped(name) + ": cannot read it", {}, code);
        requireSmall(file);
    }
    return file;
}

void requireSmall(const File &file)
{
    if (file.bytes.size() > largestFile) {
        throw ssd::Error(escaped(file.path) + ":1: the file is larger than the limit of 1 MiB; " +
                         "a few pages of text are expected, so check that this is the right file");
    }
}

std::vector<std::string> linesOf(const File &file)
{
    const std::string text = toUtf8(file.bytes);
    std::vector<std::string> lines;
    for (auto line : split(text, "\n")) {
        while (line.ends_with('\r'))
            line.remove_suffix(1);
        for (const auto part : split(line, "\r"))
            lines.emplace_back(part);
    }
    return lines;
}

} // namespace ssdfb::config
