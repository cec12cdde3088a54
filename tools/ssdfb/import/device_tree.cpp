// A display's node, with the properties that fbtft reads and those of a panel-timing node.
#include <algorithm>

#include <fmt/format.h>

#include "config/other_chips.h"
#include "config/values.h"
#include "import/parameters.h"
#include "import/tokens.h"

namespace ssdfb::config
{

namespace
{

struct Node {
    std::string spi = "0";                    ///< the controller that it is under
    std::map<std::string, Tokens> properties; ///< with those of its children
};

/// The chip of "vendor,chip", if it is a display's.
std::optional<std::string> displayChipOf(const Token &token)
{
    const std::string chip = lower(token.text.substr(token.text.find(',') + 1));
    const bool touch = chip.starts_with("ads") || chip.starts_with("xpt");
    if (token.kind != Token::Kind::String || touch ||
        !(chip.starts_with("ssd1289") || chip.starts_with("ssd196") || adviceOnOtherChip(chip)))
        return std::nullopt;
    return chip;
}

/// The node that has the token at `at` among its properties.
Node nodeAround(Tokens tokens, std::size_t at)
{
    for (int depth = 0; at > 0 && depth >= 0; --at)
        depth += tokens[at - 1].is("}") - tokens[at - 1].is("{");

    Node node;
    for (const Token &token : tokens.first(at)) {
        if (token.text.size() == 4 && token.text.starts_with("spi") && isDigit(token.text[3]))
            node.spi = token.text.substr(3);
    }
    at += tokens[at].is("{") ? 1 : 0;
    for (std::size_t start = at, depth = 1; at < tokens.size() && depth > 0; ++at) {
        const Token &token = tokens[at];
        const Tokens statement = tokens.subspan(start, at - start);
        if (token.is(";") && !statement.empty()) {
            const auto equals = std::ranges::find_if(statement, [](auto &t) { return t.is("="); });
            if (equals != statement.begin())
                node.properties.emplace(equals[-1].text, Tokens(equals, statement.end()));
        }
        depth += token.is("{") - token.is("}");
        start = token.is(";") || token.is("{") || token.is("}") ? at + 1 : start;
    }
    return node;
}

/// What stands between < and >. Labels and macros are -1.
std::vector<int> cellsOf(Tokens value, const std::string &property)
{
    std::vector<int> cells;
    for (const Token &token : value) {
        const bool handle = lower(token.text) == "0xffffffff"; // as dtc writes one in an overlay
        if (token.kind == Token::Kind::Word || handle)
            cells.push_back(-1);
        else if (token.kind == Token::Kind::Number)
            cells.push_back(kernelNumber(token.text, property));
    }
    return cells;
}

/// In the form of flexfb's parameter.
std::string initOf(const std::vector<int> &cells)
{
    constexpr int command = 1 << 24;
    constexpr int delay = 1 << 25;
    std::string text;
    for (const int cell : cells) {
        if (cell < 0)
            throw ssd::Error("init holds a macro; import what 'dtc -O dts' makes of the .dtbo");
        text += fmt::format("{}{},",
                            cell & command ? "-1,"
                            : cell & delay ? "-2,"
                                           : "",
                            cell & 0xffff);
    }
    return text + "-3";
}

/// In the form of fbtft_device's parameter. On a Pi each line is a controller, a number and flags.
std::string gpiosOf(const std::string &name, const std::vector<int> &cells, Draft &draft)
{
    if (cells.size() % 3 != 0 || (name != "db" && cells.size() != 3)) {
        draft.note("not carried over: {}, which is not written as on a Pi",
                   excerpt(name + "-gpios"));
        return {};
    }
    std::string text;
    for (std::size_t n = 0; n < cells.size() / 3; ++n)
        text +=
            fmt::format("{}{}:{},", name, name == "db" ? std::to_string(n) : "", cells[3 * n + 1]);
    return text;
}

void importTimingProperty(const std::string &name, const std::vector<int> &cells, Draft &draft)
{
    const int typical = cells[cells.size() == 3 ? 1 : 0];
    std::string key = name;
    std::ranges::replace(key, '-', '_');
    if (name == "clock-frequency")
        draft.set("timing.pixel_clock", Hertz::print({typical}));
    else if (name.ends_with("sync-active"))
        draft.setIf("timing." + key + "_high", typical == 1);
    else
        draft.set("timing." + key, typical);
}

Parameters parametersOf(const Node &node, const std::string &chip, Draft &draft)
{
    static const std::map<std::string, std::string> renamed = {
        {"spi-max-frequency", "speed"}, {"hactive", "width"}, {"vactive", "height"}};
    Parameters parameters;
    parameters.set("name", "fb_" + chip, draft);
    std::string gpios;
    for (const auto &[name, value] : node.properties) {
        if (name.starts_with("pinctrl") || isAmong(name, "compatible status reg phandle backlight"))
            continue;
        const auto cells = cellsOf(value, name);
        if (name.ends_with("-gpios") || name.ends_with("-gpio"))
            gpios += gpiosOf(name.substr(0, name.rfind('-')), cells, draft);
        else if (name == "init")
            parameters.set(name, initOf(cells), draft);
        else if (name == "bgr") // whatever its value
            parameters.set(name, "1", draft);
        else if (cells.empty())
            parameters.set(name, value.size() > 1 ? value[1].text : "", draft);
        else if (name.ends_with("-porch") || name.ends_with("sync-len") ||
                 name.ends_with("sync-active") || name == "clock-frequency")
            importTimingProperty(name, cells, draft);
        else
            parameters.set(renamed.contains(name) ? renamed.at(name) : name,
                           cells[0] < 0 ? "a macro" : std::to_string(cells[0]), draft);
    }
    if (!gpios.empty())
        parameters.set("gpios", gpios, draft);
    if (parameters.left().contains("speed")) {
        const auto reg = node.properties.find("reg");
        const auto select = cellsOf(reg == node.properties.end() ? Tokens() : reg->second, "reg");
        parameters.set("busnum", node.spi, draft);
        parameters.set("cs", std::to_string(select.empty() ? 0 : select[0]), draft);
    }
    return parameters;
}

} // namespace

Parameters readDeviceTree(const Lines &lines, Draft &draft)
{
    const std::vector<Token> tokens = tokensOf(lines, "-");
    std::optional<std::pair<std::size_t, std::string>> found;
    for (std::size_t at = 0; at + 2 < tokens.size(); ++at) {
        // In C it would be a driver's ".compatible".
        if (!tokens[at].is("compatible") || !tokens[at + 1].is("=") ||
            (at > 0 && tokens[at - 1].is(".")))
            continue;
        for (auto n = at + 2; n < tokens.size() && tokens[n].kind == Token::Kind::String; n += 2) {
            const auto chip = displayChipOf(tokens[n]);
            if (chip && (!found || (adviceOnOtherChip(found->second) && !adviceOnOtherChip(*chip))))
                found = {at, *chip};
        }
    }
    return found ? parametersOf(nodeAround(tokens, found->first), found->second, draft)
                 : Parameters();
}

} // namespace ssdfb::config
