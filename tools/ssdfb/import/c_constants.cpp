#include "import/c_constants.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include <ssd/types.h>

#include "config/text.h"

namespace ssdfb::config
{

namespace
{

/// How the datasheet's and Microchip's names of the SSD196x's commands end. They come in a header,
/// which is seldom pasted.
constexpr std::pair<int, std::string_view> commandNames[] = {
    {0x01, "softreset"},
    {0x29, "setdisplayon ondisplay"},
    {0x2a, "setcolumnaddress setcolumn"},
    {0x2b, "setpageaddress setpage"},
    {0x36, "setaddressmode setaddrmode"},
    {0x3a, "setpixelformat"},
    {0xb0, "setlcdmode setgdispmode setpanelmode"},
    {0xb4, "sethoriperiod sethorperiod sethorizperiod"},
    {0xb6, "setvertperiod setverperiod"},
    {0xb8, "setgpioconf"},
    {0xba, "setgpiovalue setgpioval"},
    {0xbc, "setpostproc"},
    {0xbe, "setpwmconf"},
    {0xd0, "setdbcconf"},
    {0xe0, "setpll pllstart"},
    {0xe2, "setpllmn"},
    {0xe6, "setlshiftfreq setpclk"},
    {0xf0, "setpixeldatainterface setdatainterface"},
};

bool skip(Tokens &tokens, std::string_view mark)
{
    const bool there = !tokens.empty() && tokens.front().is(mark);
    tokens = tokens.subspan(there ? 1 : 0);
    return there;
}

Constant numberOf(const Token &token)
{
    const std::string text = lower(token.text);
    std::string_view digits = std::string_view(text).substr(0, text.find_last_not_of("ul") + 1);
    const int base = digits.starts_with("0x")   ? 16
                     : digits.starts_with("0b") ? 2
                     : digits.starts_with('0')  ? 8
                                                : 10;
    digits.remove_prefix(base == 16 || base == 2 ? 2 : 0);
    std::int64_t value = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
    if (error != std::errc() || end != digits.data() + digits.size())
        return {std::nullopt, token.text};
    return {value};
}

/// 0 for what is no binary operator.
int precedenceOf(const Token &token)
{
    constexpr std::string_view levels[] = {"||",    "&&",        "|",     "^",   "&",
                                           "== !=", "< > <= >=", "<< >>", "+ -", "* / %"};
    const auto *level =
        std::ranges::find_if(levels, [&](auto marks) { return isAmong(token.text, marks); });
    return token.kind != Token::Kind::Mark || level == std::end(levels)
               ? 0
               : static_cast<int>(level - levels) + 1;
}

/// Wraps round where C's result would be undefined.
std::optional<std::int64_t> calculate(std::int64_t a, std::string_view mark, std::int64_t b)
{
    const auto x = static_cast<std::uint64_t>(a);
    const auto y = static_cast<std::uint64_t>(b);
    if (mark == "/" || mark == "%")
        return b <= 0 ? std::nullopt : std::optional(mark == "/" ? a / b : a % b);
    const std::pair<std::string_view, std::uint64_t> results[] = {
        {"+", x + y},        {"-", x - y},   {"*", x * y},   {"<<", x << y % 64},
        {">>", a >> y % 64}, {"&", x & y},   {"|", x | y},   {"^", x ^ y},
        {"&&", a && b},      {"||", a || b}, {"==", a == b}, {"!=", a != b},
        {"<", a < b},        {">", a > b},   {"<=", a <= b}, {">=", a >= b},
    };
    return std::ranges::find(results, mark, [](const auto &row) { return row.first; })->second;
}

Constant combine(const Constant &a, std::string_view mark, const Constant &b)
{
    if (!a.number || !b.number)
        return a.number ? b : a;
    return {calculate(*a.number, mark, *b.number), std::string(mark)};
}

/// The names that come from Arduino, MicroPython, and headers that all drivers have.
Constant wellKnown(const std::string &name, const std::vector<Constant> &arguments, bool inTable)
{
    const std::string word = squeezed(name);
    if (arguments.size() == 1) {
        if (isAmong(word, "highbyte hibyte high hi msb mhigh"))
            return combine(arguments[0], ">>", {8});
        if (isAmong(word, "lowbyte lobyte low lo lsb mlow"))
            return combine(arguments[0], "&", {0xff});
        if (isAmong(word, "bit bv"))
            return combine({1}, "<<", arguments[0]);
        if (word == "const")
            return arguments[0];
    }
    if (name.size() > 4 && name[0] == 'B' && name.find_first_not_of("01", 1) == std::string::npos)
        return numberOf({Token::Kind::Number, "0" + name});
    if (isAmong(word, "true false"))
        return {word == "true"};
    if (inTable && word.find("delay") != std::string::npos)
        return {pauseMark};
    for (const auto &[command, endings] : commandNames) {
        if (std::ranges::any_of(split(endings, " "), [&](auto end) { return word.ends_with(end); }))
            return {command};
    }
    return {std::nullopt, name};
}

/// How many tokens follow the "(" of a cast, up to its ")". 0 if this is none.
std::size_t castLength(Tokens tokens)
{
    const auto isType = [](const Token &token) {
        const std::string name = lower(token.text);
        return name.ends_with("_t") || name.starts_with("uint") ||
               isAmong(name, "unsigned signed const volatile char short int long byte word uchar "
                             "u8 u16 u32 *");
    };
    const auto end =
        std::ranges::find_if_not(tokens.first(std::min<std::size_t>(tokens.size(), 5)), isType);
    const auto length = static_cast<std::size_t>(end - tokens.begin());
    return length > 0 && length < tokens.size() && tokens[length].is(")") ? length + 1 : 0;
}

} // namespace

Constant Constants::take(Tokens &tokens, Context context)
{
    context_ = context;
    return conditional(tokens);
}

Constant Constants::evaluate(Tokens tokens, Context context)
{
    const Constant value = take(tokens, context);
    return tokens.empty() || !value.number ? value : Constant{std::nullopt, tokens.front().text};
}

void Constants::spend(std::size_t steps)
{
    constexpr std::size_t most = 4'000'000;
    if ((steps_ += steps) > most)
        throw ssd::Error("this code is too intricate to follow; import only its start-up function, "
                         "with the constants that it uses");
}

Constant Constants::conditional(Tokens &tokens)
{
    constexpr int deepest = 64;
    if (depth_ > deepest)
        return {std::nullopt, "("};
    ++depth_;
    Constant value = binary(tokens, 1);
    if (skip(tokens, "?")) {
        const Constant then = conditional(tokens);
        const Constant otherwise = skip(tokens, ":") ? conditional(tokens) : Constant{};
        value = !value.number ? value : *value.number != 0 ? then : otherwise;
    }
    --depth_;
    return value;
}

Constant Constants::binary(Tokens &tokens, int leastPrecedence)
{
    Constant left = unary(tokens);
    while (!tokens.empty() && precedenceOf(tokens.front()) >= leastPrecedence) {
        const Token &mark = tokens.front();
        tokens = tokens.subspan(1);
        left = combine(left, mark.text, binary(tokens, precedenceOf(mark) + 1));
    }
    return left;
}

Constant Constants::unary(Tokens &tokens)
{
    // Each prefix is a binary operator with a fixed left side.
    std::vector<std::pair<std::int64_t, std::string_view>> prefixes;
    for (; !tokens.empty(); spend(1)) {
        const std::size_t cast = tokens.front().is("(") ? castLength(tokens.subspan(1)) : 0;
        if (cast > 0) {
            const std::string type = lower(tokens[cast - 1].text);
            if (type.find('8') != std::string::npos || type.ends_with("char") || type == "byte")
                prefixes.emplace_back(0xff, "&");
            tokens = tokens.subspan(cast + 1);
        } else if (skip(tokens, "-")) {
            prefixes.emplace_back(0, "-");
        } else if (skip(tokens, "~")) {
            prefixes.emplace_back(-1, "^");
        } else if (skip(tokens, "!")) {
            prefixes.emplace_back(0, "==");
        } else if (!skip(tokens, "+") && !skip(tokens, "&")) {
            break;
        }
    }
    Constant value = operand(tokens);
    for (auto prefix = prefixes.rbegin(); prefix != prefixes.rend(); ++prefix)
        value = combine({prefix->first}, prefix->second, value);
    return value;
}

Constant Constants::operand(Tokens &tokens)
{
    if (skip(tokens, "(")) {
        const Constant value = conditional(tokens);
        return skip(tokens, ")") || !value.number ? value : Constant{std::nullopt, "("};
    }
    if (tokens.empty())
        return {};
    const Token *token = &tokens.front();
    if (token->kind != Token::Kind::Number && token->kind != Token::Kind::Word)
        return {std::nullopt, token->text};
    // A member goes by its own name.
    for (tokens = tokens.subspan(1); tokens.size() > 1 && isAmong(tokens[0].text, ". -> ::");
         tokens = tokens.subspan(2))
        token = &tokens[1];
    spend(1 + token->text.size() / 16);
    return token->kind == Token::Kind::Number ? numberOf(*token) : named(token->text, tokens);
}

Constant Constants::named(const std::string &name, Tokens &tokens)
{
    const bool called = skip(tokens, "(");
    if (name == "defined" && !tokens.empty()) {
        const std::string &wanted = tokens.front().text;
        tokens = tokens.subspan(called && tokens.size() > 1 ? 2 : 1);
        lastUndefined = macros.contains(wanted) ? lastUndefined : wanted;
        return {macros.contains(wanted)};
    }
    std::vector<Constant> arguments;
    if (called) {
        do
            arguments.push_back(conditional(tokens));
        while (skip(tokens, ","));
        if (!skip(tokens, ")"))
            return {std::nullopt, name};
    }

    if (!called && arguments_.contains(name))
        return arguments_[name];
    if (const auto macro = macros.find(name); macro != macros.end()) {
        // It is out of reach inside itself.
        auto node = macros.extract(macro);
        Constant value = expand(node.mapped(), arguments);
        macros.insert(std::move(node));
        return value.number || !value.unknown.empty() ? value : Constant{std::nullopt, name};
    }
    if (context_ == Context::Directive) {
        lastUndefined = name;
        return {0};
    }
    if (!called && variables.contains(name))
        return variables[name];
    return wellKnown(name, arguments, context_ == Context::Table);
}

Constant Constants::expand(const Macro &macro, const std::vector<Constant> &arguments)
{
    if (arguments.size() != macro.parameters.size())
        return {};
    std::map<std::string, Constant> bound;
    for (std::size_t n = 0; n < arguments.size(); ++n)
        bound[macro.parameters[n]] = arguments[n];
    std::swap(bound, arguments_);
    Constant value = evaluate(macro.body, context_);
    std::swap(bound, arguments_);
    return value;
}

} // namespace ssdfb::config
