#include "import/parameters.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "config/values.h"

namespace ssdfb::config
{

namespace
{

using Words = std::vector<std::string>;

bool isFbtftModule(std::string_view word)
{
    std::string name(word.substr(word.rfind('/') + 1));
    std::replace(name.begin(), name.end(), '-', '_');
    name = name.substr(0, name.find(".ko"));
    return name == "fbtft" || name == "fbtft_device" || name == "flexfb" || name == "fb_ssd1289";
}

bool loadsModule(std::string_view word)
{
    return word == "options" || word.ends_with("modprobe") || word.ends_with("insmod");
}

/// Parts a line into commands and words as a shell would, less its expansions.
void appendCommands(std::string_view line, std::vector<Words> &commands)
{
    commands.emplace_back();
    std::string word;
    char quote = 0;
    const auto endWord = [&] {
        if (!word.empty())
            commands.back().push_back(std::exchange(word, {}));
    };
    for (const char letter : line) {
        if (letter == quote) {
            quote = 0;
        } else if (quote != 0 ||
                   std::string_view("\"'#;& ").find(letter) == std::string_view::npos) {
            word += letter;
        } else if (letter == '"' || letter == '\'') {
            quote = letter;
        } else if (letter == '#') {
            break;
        } else if (letter != ' ') {
            endWord();
            commands.emplace_back();
        } else if (!word.ends_with(',')) { // a list that a web page wrapped goes on
            endWord();
        }
    }
    endWord();
}

std::vector<Words> commandsOf(const File &file)
{
    std::vector<Words> commands;
    std::string joined;
    for (const auto &line : linesOf(file)) {
        joined += (trim(line).data() == line.data() ? "" : " ") + plain(line);
        if (joined.ends_with('\\'))
            joined.pop_back();
        else
            appendCommands(std::exchange(joined, {}), commands);
    }
    appendCommands(joined, commands);
    return commands;
}

} // namespace

Parameters::Parameters(const File &file, Draft &draft)
{
    for (const auto &words : commandsOf(file))
        readCommand(words, draft);
}

void Parameters::readCommand(const Words &words, Draft &draft)
{
    // On the kernel's command line each parameter names its module, and the rest is not ours.
    bool qualified = false;
    for (const auto &word : words) {
        const auto dot = word.find_first_of(".=");
        if (dot != std::string::npos && word[dot] == '.' && isFbtftModule(word.substr(0, dot)) &&
            !word.substr(dot).starts_with(".ko")) {
            add(word.substr(dot + 1), draft);
            qualified = true;
        }
    }
    if (qualified)
        return;

    bool moduleComes = true;
    bool ours = true;
    for (const auto &word : words) {
        if (word == "sudo" || word == "$" || word.starts_with('-'))
            continue;
        const bool isParameter = word.find('=') != std::string::npos || word == "custom";
        if (loadsModule(word)) {
            moduleComes = true;
        } else if (isFbtftModule(word) || (std::exchange(moduleComes, false) && !isParameter)) {
            moduleComes = false;
            ours = isFbtftModule(word);
            if (!ours)
                draft.note("not carried over: the line for {}, which is no module of fbtft",
                           excerpt(word));
        } else if (ours) {
            add(word, draft);
        }
    }
}

void Parameters::add(std::string_view word, Draft &draft)
{
    const auto equals = word.find('=');
    const auto name = lower(word.substr(0, equals));
    const std::string value(equals == std::string_view::npos ? "" : word.substr(equals + 1));
    if (values_.contains(name) && values_[name] != value)
        draft.note("{} is given twice; the last counts, not {}", excerpt(name),
                   excerpt(values_[name]));
    values_[name] = value;
}

std::optional<std::string> Parameters::take(const std::string &name)
{
    auto node = values_.extract(name);
    return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

std::optional<int> Parameters::takeNumber(const std::string &name)
{
    const auto text = take(name);
    return text ? std::optional(kernelNumber(*text, name)) : std::nullopt;
}

bool Parameters::takeFlag(const std::string &name)
{
    const auto text = take(name);
    try {
        return text && (text->empty() || Boolean::parse(*text));
    } catch (const BadValue &bad) {
        throw ssd::Error(name + ": " + bad.what());
    }
}

int kernelNumber(std::string_view text, std::string_view parameter)
{
    const std::string digits(text);
    char *end = nullptr;
    const long long value = std::strtoll(digits.c_str(), &end, 0);
    if (digits.empty() || end != digits.c_str() + digits.size() || !std::in_range<int>(value)) {
        throw ssd::Error(fmt::format("{}: {} is not a number; copy the line again, whole",
                                     parameter, excerpt(text)));
    }
    return static_cast<int>(value);
}

} // namespace ssdfb::config
