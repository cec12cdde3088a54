// The lines that loaded fbtft: those of its modules, and those of the Raspberry Pi's overlay.
#include <algorithm>

#include "config/other_chips.h"
#include "config/values.h"
#include "import/parameters.h"

namespace ssdfb::config
{

namespace
{

constexpr auto absent = std::string_view::npos;

constexpr std::string_view moduleNames = "fbtft fbtft_device fbtft-device flexfb fb_ssd1289";
constexpr std::string_view flagNames = "custom latched nobacklight";
constexpr std::string_view parameterNames =
    "name chip gpios init rotate bgr width height buswidth regwidth setaddrwin speed busnum cs "
    "mode "
    "fps gamma txbuflen startbyte debug verbose custom latched nobacklight";

std::string_view firstWord(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return text.substr(0, text.find(' '));
}

bool isParameter(std::string_view word)
{
    return isAmong(word, flagNames) ||
           (word.find('=') != absent && isAmong(word.substr(0, word.find('=')), parameterNames));
}

bool isComment(std::string_view line, Hash hash)
{
    return hash == Hash::Comment && firstWord(line).starts_with('#');
}

/// Moves `text` on to the next name, and takes that out of it. Empty at the end.
std::string_view takeName(std::string_view &text)
{
    const auto inName = [](char letter) { return isWordCharacter(letter) || letter == '-'; };
    const auto start = std::ranges::find_if(text, inName);
    const std::string_view name(start, std::find_if_not(start, text.end(), inName));
    text = {name.end(), text.end()};
    return name;
}

/// Whether a terminal or a web page has broken one word or list into `before` and `after`.
bool isBroken(std::string_view before, std::string_view after)
{
    if (after.starts_with(',') || before.ends_with('='))
        return !isParameter(after);
    if (before.find('=') == absent)
        return isParameter(std::string(before).append(after));
    const auto inList = [](char c) {
        return isWordCharacter(c) || c == ',' || c == ':' || c == '-';
    };
    const auto end = std::ranges::find_if_not(after, inList);
    const std::string_view list(after.begin(), end);
    return !after.substr(list.size()).starts_with('=') && !list.empty() && !list.ends_with(':') &&
           std::ranges::any_of(list, isDigit) &&
           (before.ends_with(',') || list.find_first_of(",:") != absent ||
            list.find_first_not_of("-0123456789") == absent);
}

Lines joinWrapped(const Lines &lines)
{
    Lines joined;
    std::string lastWord; // its start and its end, which are all that count
    for (const std::string &line : lines) {
        const auto next = firstWord(line);
        if (next.empty())
            continue;
        // In an overlay's list, the items have values of their own.
        const bool overlayGoesOn = lastWord.ends_with(',') && lastWord.starts_with("dt") &&
                                   !next.starts_with("dt") && !next.starts_with('#');
        if (lastWord.ends_with('\\')) {
            joined.back().pop_back();
            joined.back() += line;
        } else if (!joined.empty() && (overlayGoesOn || isBroken(lastWord, next))) {
            joined.back().append(trim(line));
        } else {
            joined.push_back(line);
            lastWord.clear();
        }
        const auto blank = line.rfind(' ');
        const bool oneWord = trim(line).find(' ') == absent && !lastWord.ends_with('\\');
        lastWord = (oneWord ? lastWord.substr(0, 32) : "") + line.substr(blank + 1);
    }
    return joined;
}

/// Takes a word as a shell would. Gives none at the end of the command, or of quotes around it.
std::optional<std::string> takeWord(std::string_view &text)
{
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    std::string word;
    while (!text.empty()) {
        const char letter = text.front();
        const bool opens =
            (letter == '"' || letter == '\'') &&
            (word.ends_with('=') || (word.empty() && isParameter(text.substr(1, 12))));
        const auto next = letter == ' ' ? firstWord(text.substr(0, 64)) : "";
        const bool listGoesOn =
            (word.starts_with("gpios=") || word.starts_with("init=")) && !next.empty() &&
            next.find('=') == absent && std::ranges::any_of(next, isDigit) &&
            (word.ends_with(',') || word.ends_with(':') || next.starts_with(','));
        if (opens) {
            const auto end = std::min(text.find(letter, 1), text.size());
            word += text.substr(1, end - 1);
            text.remove_prefix(std::min(end + 1, text.size()));
            continue;
        }
        if (!listGoesOn && std::string_view(" \"'`;|&<>()#").find(letter) != absent)
            break;
        word.append(listGoesOn ? 0 : 1, letter);
        text.remove_prefix(1);
    }
    if (word.empty())
        return std::nullopt;
    return word.substr(0, word.find_last_not_of(".,*!?") + 1); // a sentence's end, or Markdown
}

void addWord(std::string_view word, Parameters &parameters, Draft &draft)
{
    const auto equals = word.find('=');
    if (isAmong(word, flagNames) || (equals != absent && equals > 0))
        parameters.set(lower(word.substr(0, equals)),
                       std::string(equals == absent ? "" : word.substr(equals + 1)), draft);
}

/// Up to the end of the command. Returns false, with nothing read, if this is prose or a log.
bool readWords(std::string_view &text, Parameters &parameters, Draft &draft)
{
    bool any = false;
    for (auto rest = text; const auto word = takeWord(rest); text = rest) {
        const bool another =
            isAmong(*word, "sudo modprobe insmod options") || isAmong(*word, moduleNames);
        if (another || (!any && !word->starts_with('-') && !isParameter(lower(*word))))
            break;
        any |= !word->starts_with('-');
        addWord(*word, parameters, draft);
    }
    return any;
}

/// An overlay's name and its parameters, from what follows "dtoverlay" or "dtparam".
std::vector<std::string_view> overlayItems(std::string_view text)
{
    const bool isCommand = !trim(text).starts_with('=');
    text = trim(text).substr(isCommand ? 0 : 1);
    std::vector<std::string_view> items;
    for (auto item : split(text.substr(0, text.find_first_of("`#|<'\"")), isCommand ? " " : ",:")) {
        item = trim(item);
        if (!item.starts_with("gamma="))
            item = firstWord(item).substr(0, firstWord(item).find_last_not_of(".*") + 1);
        if (!item.empty() && !item.starts_with('-'))
            items.push_back(item);
    }
    return items;
}

/// The names and defaults are those of fbtft-overlay.dts in the Raspberry Pi's kernel.
Parameters overlayParameters(const std::vector<std::string_view> &items, Draft &draft)
{
    Parameters parameters;
    std::map<std::string, std::string> defaults = {{"speed", "32000000"}};
    std::map<std::string, std::string> pins;
    for (const auto item : items) {
        const auto name = lower(item.substr(0, item.find('=')));
        const std::string value(item.substr(std::min(name.size() + 1, item.size())));
        if (name == "sainsmart32_spi") {
            defaults = {{"name", "fb_ssd1289"}, {"speed", "16000000"}, {"bgr", "1"}};
        } else if (name.starts_with("ssd1289") || name.starts_with("ssd196")) {
            defaults["name"] = "fb_" + name;
        } else if (adviceOnOtherChip(name)) {
            defaults["name"] = name;
        } else if (name.size() == 6 && name.starts_with("spi") && name[4] == '-') {
            parameters.set("busnum", {name[3]}, draft);
            parameters.set("cs", {name[5]}, draft);
        } else if (name.ends_with("_pin")) {
            pins[name.substr(0, name.rfind('_'))] = value;
        } else if (name == "bgr") {
            parameters.set(
                name, value.empty() || Boolean::parse(value == "okay" ? "on" : value) ? "1" : "0",
                draft);
        } else if (isAmong(name, parameterNames) || isAmong(name, "cpha cpol")) {
            parameters.set(name, value, draft);
        } else if (!isAmong(name, "spi audio i2c i2c_arm i2s")) { // those are the board's own
            draft.note("not carried over: {}, which the fbtft overlay does not know",
                       excerpt(item));
        }
    }
    if (!defaults.contains("name")) {
        throw ssd::Error("dtoverlay=fbtft names no controller here; import it together with the "
                         "dtparam lines that follow it");
    }
    for (const auto &[name, line] : pins)
        defaults["gpios"].append(name).append(":").append(line).append(",");
    for (const auto &[name, value] : defaults) {
        if (!parameters.left().contains(name))
            parameters.set(name, value, draft);
    }
    return parameters;
}

} // namespace

Parameters readModuleLines(const Lines &lines, Hash hash, Draft &draft)
{
    Parameters parameters;
    bool ours = false; // the line before, which may go on here
    for (const std::string &line : joinWrapped(lines)) {
        std::string_view text = isComment(line, hash) ? std::string_view() : line;
        ours = ours && readWords(text, parameters, draft);
        for (std::string_view name; !(name = takeName(text)).empty();) {
            if (!isAmong(name, moduleNames))
                continue;
            if (text.starts_with(".ko"))
                text.remove_prefix(std::min(text.find(' '), text.size()));
            if (text.starts_with('.')) { // on the kernel's command line
                text.remove_prefix(1);
                addWord(takeWord(text).value_or(""), parameters, draft);
            } else {
                ours =
                    text.empty() || (text.starts_with(' ') && readWords(text, parameters, draft));
            }
            if (trim(text.substr(0, 8)).starts_with('#'))
                break;
        }
    }
    return parameters;
}

Parameters readBareParameters(const Lines &lines, Draft &draft)
{
    Parameters parameters;
    for (const std::string &line : joinWrapped(lines)) {
        std::string_view text = line;
        text.remove_prefix(std::min(text.find_first_not_of(" $`*"), text.size()));
        readWords(text, parameters, draft);
    }
    const auto &found = parameters.left();
    return found.contains("name") || found.contains("chip") || found.contains("init")
               ? parameters
               : Parameters();
}

Parameters readOverlayLines(const Lines &lines, Hash hash, Draft &draft)
{
    const Lines joined = joinWrapped(lines);
    std::vector<std::vector<std::string_view>> overlays;
    bool open = false; // a dtparam line goes to the last overlay before it
    for (const std::string &line : joined) {
        std::string_view text = isComment(line, hash) ? std::string_view() : line;
        std::string_view name = takeName(text);
        while (!name.empty() && name != "dtoverlay" && name != "dtparam")
            name = takeName(text);
        const auto items = overlayItems(text);
        if (name == "dtoverlay") {
            open = !items.empty() && items.front() == "fbtft";
            if (open)
                overlays.emplace_back(items.begin() + 1, items.end());
        } else if (name == "dtparam" && open) {
            overlays.back().insert(overlays.back().end(), items.begin(), items.end());
        }
    }
    if (overlays.empty())
        return {};
    const auto ours = std::ranges::find_if(overlays, [](const auto &items) {
        return std::ranges::any_of(
            items, [](auto item) { return isAmong(item, "ssd1289 sainsmart32_spi"); });
    });
    if (overlays.size() > 1)
        draft.note("there are {} fbtft overlays; the first with an SSD1289 is taken",
                   overlays.size());
    return overlayParameters(ours == overlays.end() ? overlays.front() : *ours, draft);
}

} // namespace ssdfb::config
