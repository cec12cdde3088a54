#include "base/text.h"

#include <fmt/core.h>

namespace ssd
{

std::string inWords(Frequency frequency)
{
    const auto hertz = static_cast<double>(frequency.hertz);
    if (hertz >= 1e6)
        return fmt::format("{:.5g} MHz", hertz / 1e6);
    return hertz >= 1e3 ? fmt::format("{:.5g} kHz", hertz / 1e3) : fmt::format("{} Hz", hertz);
}

std::string inWords(Picoseconds time)
{
    const double nanoseconds = std::chrono::duration<double, std::nano>(time).count();
    if (time >= 1ms)
        return fmt::format("{:.4g} ms", nanoseconds / 1e6);
    return time >= 1us ? fmt::format("{:.4g} us", nanoseconds / 1e3)
                       : fmt::format("{:.4g} ns", nanoseconds);
}

std::string oneOf(const std::vector<std::string> &choices)
{
    std::string text;
    for (const std::string &choice : choices) {
        if (!text.empty())
            text += &choice == &choices.back() ? " or " : ", ";
        text += choice;
    }
    return text;
}

std::string oneOf(const std::vector<int> &choices)
{
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const int choice : choices)
        words.push_back(std::to_string(choice));
    return oneOf(words);
}

std::string inQuotes(std::string_view text)
{
    std::string escaped;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        escaped += byte < ' ' || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
    }
    return '"' + escaped + '"';
}

} // namespace ssd
