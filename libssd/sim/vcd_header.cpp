#include "sim/vcd_header.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "base/names.h"

namespace ssd::sim
{

namespace
{

constexpr std::size_t mostVcdVariables = 4096;
constexpr std::size_t vcdWordsKept = 8;

/// Each is a thousand times the one before.
constexpr auto vcdTimeUnits = nameList("fs", "ps", "ns", "us", "ms", "s");
constexpr auto vcdRateUnits = nameList("Hz", "kHz", "MHz", "GHz");

/// A number and its unit, such as "10ns", as a multiple of the first unit. Zero if it is none.
template <std::size_t count>
double quantityOf(std::string_view text, const std::array<std::string_view, count> &units)
{
    double number = 0;
    const char *last = text.data() + text.size();
    const char *stop = std::from_chars(text.data(), last, number, std::chars_format::fixed).ptr;
    const auto *unit = std::ranges::find(units, std::string_view(stop, last));
    return unit == units.end() ? 0 : number * std::pow(1000, unit - units.begin());
}

auto tickOf(const std::vector<std::string> &words, const WordReader &reader)
{
    const std::string text = fmt::format("{}", fmt::join(words, ""));
    const double femtoseconds = quantityOf(text, vcdTimeUnits);
    if (!(femtoseconds >= 1 && femtoseconds <= 1e17))
        reader.fail(fmt::format("{} is no timescale; write one such as 10 ns", quotedWord(text)));
    return std::chrono::duration<double, std::femto>(femtoseconds);
}

// "Acquisition with 8/16 channels at 24 MHz"
std::optional<Picoseconds> samplePeriodOf(const std::vector<std::string> &words)
{
    if (words.size() != 7 || words[0] != "Acquisition")
        return {};
    const double hertz = quantityOf(words[5] + words[6], vcdRateUnits);
    if (!(hertz >= 1))
        return {};
    return std::chrono::ceil<Picoseconds>(std::chrono::duration<double>(1 / hertz));
}

VcdVariable variableOf(const std::vector<std::string> &words, const WordReader &reader)
{
    std::uint64_t bits = 0;
    if (words.size() < 4 || !parseNumber(words[1], 10, bits) || bits == 0 ||
        bits >= WordReader::longestWord)
        reader.fail("a $var needs a type, a size, an identifier and a name");
    return {words[2], fmt::format("{}", fmt::join(words.begin() + 3, words.end(), " ")),
            static_cast<int>(bits)};
}

} // namespace

std::vector<std::string> readVcdSection(WordReader &reader)
{
    std::vector<std::string> words;
    for (std::string_view word; (word = reader.next()) != "$end";) {
        if (word.empty())
            reader.fail("the file ends before a section's $end");
        if (words.size() < vcdWordsKept)
            words.emplace_back(word);
    }
    return words;
}

VcdHeader readVcdHeader(WordReader &reader)
{
    VcdHeader header;
    for (std::string keyword; keyword != "$enddefinitions";) {
        keyword = reader.next();
        // sigrok-cli puts such a line in front when it converts one format into another.
        if (keyword == "META" && reader.startNextLine())
            continue;
        if (keyword.empty())
            reader.fail("the file ends before $enddefinitions; is it a VCD?");
        if (!keyword.starts_with('$'))
            reader.fail(fmt::format("{} starts no section; is this a VCD?", quotedWord(keyword)));

        const std::vector<std::string> words = readVcdSection(reader);
        if (keyword == "$timescale")
            header.tick = tickOf(words, reader);
        else if (keyword == "$comment" && !header.samplePeriod)
            header.samplePeriod = samplePeriodOf(words);
        else if (keyword == "$var")
            header.variables.push_back(variableOf(words, reader));
        if (header.variables.size() > mostVcdVariables)
            reader.fail(
                fmt::format("more than {} variables; export the panel's only", mostVcdVariables));
    }
    if (header.tick == 0s)
        reader.fail("there is no $timescale, so the times have no unit");
    return header;
}

} // namespace ssd::sim
