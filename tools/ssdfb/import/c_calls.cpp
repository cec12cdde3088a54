#include "import/c_calls.h"

#include <algorithm>
#include <charconv>

#include "config/text.h"
#include "import/init_sequence.h"

namespace ssdfb::config
{

namespace
{

/// A longer one is a font or a picture.
constexpr std::size_t longestTable = 1024;

class Preprocessor final
{
public:
    Preprocessor(Constants &constants, Branches branches)
        : constants_(constants), branches_(branches)
    {
    }

    /// Gives the code that counts. Python's comments go as unknown directives.
    std::vector<Token> run(Tokens tokens)
    {
        std::vector<Token> code;
        while (!tokens.empty()) {
            std::size_t length = 1;
            if (tokens[0].is("#")) {
                while (length < tokens.size() && tokens[length].line == tokens[0].line)
                    ++length;
                if (length > 1)
                    obey(tokens[1].text, tokens.subspan(2, length - 2));
            } else if (active()) {
                code.push_back(tokens[0]);
            }
            tokens = tokens.subspan(length);
        }
        return code;
    }

    std::string undefined;

private:
    struct Group {
        bool done; ///< no later branch can be taken
        bool active = false;
        std::string undefined;
    };

    bool active() const
    {
        return branches_ == Branches::All || groups_.empty() || groups_.back().active;
    }

    void obey(const std::string &directive, Tokens rest)
    {
        if (isAmong(directive, "if ifdef ifndef"))
            groups_.push_back({.done = !active()});
        if (directive == "define" && !rest.empty() && active())
            define(rest);
        if (groups_.empty())
            return;

        Group &group = groups_.back();
        if (isAmong(directive, "elif else") && undefined.empty())
            undefined = group.undefined;
        if (directive == "endif") {
            groups_.pop_back();
        } else if (isAmong(directive, "if ifdef ifndef elif else")) {
            constants_.lastUndefined.clear();
            group.active = !group.done && holds(directive, rest);
            group.done |= group.active;
            group.undefined = constants_.lastUndefined;
        }
    }

    bool holds(const std::string &directive, Tokens condition)
    {
        if (directive == "else" || condition.empty())
            return true;
        if (directive.ends_with("if"))
            return constants_.evaluate(condition, Constants::Context::Directive)
                       .number.value_or(0) != 0;
        const bool defined = constants_.macros.contains(condition[0].text);
        constants_.lastUndefined = defined ? "" : condition[0].text;
        return defined == (directive == "ifdef");
    }

    void define(Tokens tokens)
    {
        Macro macro;
        auto body = tokens.begin() + 1;
        if (body != tokens.end() && body->is("(") && !body->afterBlank) {
            for (; body != tokens.end() && !body[-1].is(")"); ++body) {
                if (body->kind == Token::Kind::Word)
                    macro.parameters.push_back(body->text);
            }
        }
        macro.body.assign(body, tokens.end());
        // Branches that disagree leave it without a value.
        const auto old = constants_.macros.find(tokens[0].text);
        if (branches_ == Branches::All && old != constants_.macros.end() &&
            !std::ranges::equal(old->second.body, macro.body, {}, &Token::text, &Token::text))
            macro.body.clear();
        constants_.macros[tokens[0].text] = std::move(macro);
    }

    Constants &constants_;
    Branches branches_;
    std::vector<Group> groups_;
};

/// Only those with \x escapes matter.
std::vector<Constant> bytesOf(std::string_view text)
{
    std::vector<Constant> bytes;
    for (; text.starts_with("\\x") && text.size() >= 4; text.remove_prefix(4)) {
        int byte = 0;
        std::from_chars(text.data() + 2, text.data() + 4, byte, 16);
        bytes.push_back({byte});
    }
    return bytes;
}

using Rows = std::vector<std::vector<Constant>>;

/// A command, a count and as many parameters; or a mark and a pause. Empty unless that makes sense.
Rows countedRows(std::span<const Constant> table)
{
    Rows rows;
    bool ours = false;
    while (table.size() >= 2) {
        const std::int64_t command = table[0].number.value_or(0);
        const std::int64_t count = table[1].number.value_or(0);
        const bool pause = marksPause(command);
        const auto length = static_cast<std::size_t>(pause ? 0 : count & ~pauseMark);
        if (length > 16 || length + 2 > table.size())
            break;
        std::vector<int> values;
        rows.push_back({table[0]});
        for (const Constant &value : table.subspan(2, length)) {
            rows.back().push_back(value);
            values.push_back(static_cast<int>(value.number.value_or(0)));
        }
        ours |= describesScreen(static_cast<int>(command), values);
        table =
            table.subspan(std::min(table.size(), length + (!pause && count & pauseMark ? 3 : 2)));
    }
    return ours ? rows : Rows();
}

/// For a table without inner braces: in fbtft's form, with counts, or in pairs.
Rows rowsOfFlatTable(std::span<const Constant> table)
{
    Rows rows;
    if (!table.empty() && table[0].number.value_or(0) < 0) {
        bool inCommand = false;
        for (const Constant &value : table) {
            if (value.number.value_or(0) < 0 && (inCommand = value.number == -1))
                rows.emplace_back();
            else if (inCommand)
                rows.back().push_back(value);
        }
        return rows;
    }
    // A count of the commands may come first.
    for (std::size_t start = 0; start < std::min<std::size_t>(3, table.size()) && rows.empty();
         ++start)
        rows = countedRows(table.subspan(start));
    if (rows.empty()) {
        for (; table.size() >= 2; table = table.subspan(2))
            rows.push_back({table[0], table[1]});
    }
    return rows;
}

class CallReader final
{
public:
    CallReader(std::vector<Token> tokens, Constants &constants)
        : tokens_(std::move(tokens)), constants_(constants),
          partner_(tokens_.size(), tokens_.size())
    {
        std::vector<std::size_t> open;
        for (std::size_t at = 0; at < tokens_.size(); ++at) {
            if (isAny(at, "( [ {")) {
                open.push_back(at);
            } else if (isAny(at, ") ] }") && !open.empty()) {
                partner_[open.back()] = at;
                open.pop_back();
            }
        }
    }

    std::vector<Call> run()
    {
        for (std::size_t at = 0; at < tokens_.size(); ++at) {
            while (!blocks_.back().contains(at))
                blocks_.pop_back();
            if (isAny(at, "{"))
                blocks_.push_back({at, partner_[at], at > 0 && branchesOff(at)});
            else if (isAny(at, "else") && !isAny(at + 1, "{ if"))
                blocks_.push_back({at, find(at, ";"), true});
            else if (isAny(at, "case default"))
                openCase(at);
            else if (isAny(at, "enum"))
                at = readEnum(at);
            else if (isAny(at, "=") && at > 0)
                at = readAssignment(at);
            else if (isAny(at, "|= &= += -= ^=") && at > 0)
                constants_.variables[tokens_[at - 1].text] = {std::nullopt, tokens_[at - 1].text};
            else if (tokens_[at].kind == Token::Kind::Word && isAny(at + 1, "("))
                at = readCall(at);
        }
        return std::move(calls_);
    }

private:
    using Range = std::pair<std::size_t, std::size_t>;

    bool isAny(std::size_t at, std::string_view words) const
    {
        return at < tokens_.size() && tokens_[at].kind != Token::Kind::String &&
               isAmong(tokens_[at].text, words);
    }

    /// The next of `words` outside brackets, or else the bracket that ends those around `at`.
    std::size_t find(std::size_t at, std::string_view words)
    {
        for (; at < tokens_.size() && !isAny(at, words) && !isAny(at, ") ] }"); constants_.spend(1))
            at = (isAny(at, "( [ {") ? partner_[at] : at) + 1;
        return std::min(at, tokens_.size());
    }

    /// What stands between commas inside the bracket at `open`.
    std::vector<Range> itemsOf(std::size_t open)
    {
        std::vector<Range> items;
        for (std::size_t at = open + 1; at < partner_[open]; at = items.back().second + 1)
            items.emplace_back(at, find(at, ","));
        return items;
    }

    /// Whether the brace follows "else" or "else if (...)".
    bool branchesOff(std::size_t brace) const
    {
        return isAny(brace - 1, "else") || brace == elseIfBody_;
    }

    void openCase(std::size_t at)
    {
        const bool later = at == caseEnd_;
        caseEnd_ = find(at + 1, "case default");
        blocks_.push_back({at, caseEnd_, later});
    }

    std::size_t readEnum(std::size_t at)
    {
        const std::size_t open = find(at, "{ ;");
        if (!isAny(open, "{"))
            return at;
        Constant next{0};
        for (const auto &[begin, end] : itemsOf(open)) {
            if (begin + 1 < end && isAny(begin + 1, "="))
                next = constants_.evaluate(span({begin + 2, end}));
            constants_.variables[tokens_[begin].text] = next;
            next.number = next.number ? std::optional(*next.number % INT32_MAX + 1) : std::nullopt;
        }
        return partner_[open];
    }

    std::size_t readCall(std::size_t at)
    {
        const std::size_t close = partner_[at + 1];
        if (isAny(at, "if") && at > 0 && isAny(at - 1, "else"))
            elseIfBody_ = close + 1;
        if (isAny(at, "for"))
            return close;
        // Neither a definition nor a bracket that prose left open is a call.
        if (isAny(at, "if while switch return") || isAny(close + 1, "{") || close == tokens_.size())
            return at;
        const auto items = itemsOf(at + 1);
        const bool wrapper = items.size() == 1 && isAny(at + 3, "(") &&
                             partner_[at + 3] + 1 == close && find(at + 4, ",") < close - 1 &&
                             !constants_.macros.contains(tokens_[at + 2].text);
        if (wrapper) // as in CHECK(send(command, values))
            return at;
        addCall(tokens_[at].text, argumentsOf(items, Constants::Context::Code), at);
        return close;
    }

    std::size_t readAssignment(std::size_t equals)
    {
        // "name", "name[index]", or an array's declaration with its attributes.
        std::size_t begin = equals - 1;
        while (begin > 0 && equals - begin < 16 && !isAny(begin - 1, "; { } , :") &&
               tokens_[begin - 1].line == tokens_[equals].line)
            --begin;
        std::size_t bracket = begin;
        while (bracket < equals && !isAny(bracket, "["))
            ++bracket;
        const std::string name = tokens_[std::max(bracket, begin + 1) - 1].text;
        if (isAny(equals + 1, "{ ["))
            return readTable(name, equals + 1);

        Tokens rest = span({equals + 1, tokens_.size()});
        Constant value = constants_.take(rest);
        if (!rest.empty() && !isAmong(rest[0].text, "; , )") &&
            rest[0].line == tokens_[equals].line)
            value = {std::nullopt, name};
        if (bracket < equals)
            setElement(name, constants_.evaluate(span({bracket + 1, equals - 1})), value);
        else
            setVariable(name, value, equals);

        // It may be an address that the bus is mapped to.
        std::string target;
        for (const Token &token : span({begin, equals}))
            target += token.text.substr(0, 64);
        addCall(target, {{{value}}}, equals);
        return equals;
    }

    void setElement(const std::string &array, const Constant &index, const Constant &value)
    {
        constexpr std::int64_t longest = 64;
        if (const std::int64_t n = index.number.value_or(-1); n >= 0 && n < longest) {
            auto &elements = arrays_[array];
            const auto at = static_cast<std::size_t>(n);
            elements.resize(std::max(elements.size(), at + 1), {std::nullopt, array});
            elements[at] = value;
        }
    }

    /// One that two branches or functions set differently has no value.
    void setVariable(const std::string &name, const Constant &value, std::size_t at)
    {
        Block &home = homes_.try_emplace(name, blocks_.back()).first->second;
        Constant &variable = constants_.variables[name];
        const bool conflict = !home.contains(at) && variable.number != value.number;
        variable = conflict || !value.number ? Constant{std::nullopt, name} : value;
        home = conflict ? Block{0, 0} : blocks_.back();
    }

    std::size_t readTable(const std::string &name, std::size_t open)
    {
        const auto items = itemsOf(open);
        if (items.size() > longestTable)
            return partner_[open];
        blocks_.push_back({open, partner_[open]});
        const std::string table = name + "[]";
        if (!items.empty() && isAny(items[0].first, "{")) {
            for (const auto &[begin, end] : items) {
                if (isAny(begin, "{"))
                    addCall(table, argumentsOf(itemsOf(begin), Constants::Context::Table), begin)
                        .inTable = true;
            }
            return partner_[open];
        }

        arrays_[name] = valuesOf(items, Constants::Context::Table);
        for (const auto &row : rowsOfFlatTable(arrays_[name])) {
            std::vector<Argument> arguments;
            arguments.reserve(row.size());
            for (const Constant &value : row)
                arguments.push_back(
                    {{value}, false, value.number ? std::to_string(*value.number) : value.unknown});
            addCall(table, std::move(arguments), open).inTable = true;
        }
        return partner_[open];
    }

    std::vector<Constant> valuesOf(const std::vector<Range> &items, Constants::Context context)
    {
        std::vector<Constant> values;
        values.reserve(items.size());
        for (const Range &item : items)
            values.push_back(constants_.evaluate(span(item), context));
        return values;
    }

    std::vector<Argument> argumentsOf(const std::vector<Range> &items, Constants::Context context)
    {
        std::vector<Argument> arguments;
        for (auto [begin, end] : items) {
            if (end - begin > 3 && isAny(begin, ".") && isAny(begin + 2, "="))
                begin += 3;
            auto array = arrayIn({begin, end});
            arguments.push_back({array ? *array : valuesOf({{begin, end}}, context),
                                 array.has_value(),
                                 begin < end ? tokens_[begin].text.substr(0, 64) : ""});
        }
        return arguments;
    }

    /// Braces, Python's brackets, a string or an array's name, after any cast.
    std::optional<std::vector<Constant>> arrayIn(Range range)
    {
        for (std::size_t at = range.first; at < range.second && !isAny(at, "sizeof len"); ++at) {
            constants_.spend(1);
            const Token &token = tokens_[at];
            if (isAny(at, "{") || (isAny(at, "[") && isAny(at - 1, "( ,")))
                return valuesOf(itemsOf(at), Constants::Context::Code);
            if (token.kind == Token::Kind::String)
                return bytesOf(token.text);
            if (at + 1 == range.second && arrays_.contains(token.text)) {
                constants_.spend(arrays_[token.text].size() * 8);
                return arrays_[token.text];
            }
        }
        return std::nullopt;
    }

    Tokens span(Range range) const
    {
        return Tokens(tokens_).subspan(range.first,
                                       std::max(range.second, range.first) - range.first);
    }

    Call &addCall(const std::string &name, std::vector<Argument> arguments, std::size_t at)
    {
        return calls_.emplace_back(Call{name.substr(0, 128), std::move(arguments), false,
                                        tokens_[at].line, at, blocks_.back()});
    }

    std::vector<Token> tokens_;
    Constants &constants_;
    std::vector<std::size_t> partner_; ///< of each opening bracket
    std::vector<Block> blocks_{Block{}};
    std::size_t elseIfBody_ = 0;
    std::size_t caseEnd_ = SIZE_MAX;
    std::map<std::string, std::vector<Constant>> arrays_;
    std::map<std::string, Block> homes_; ///< where each variable was set last
    std::vector<Call> calls_;
};

} // namespace

Code readCode(const Lines &lines, Branches branches)
{
    Constants constants;
    Preprocessor preprocessor(constants, branches);
    auto calls = CallReader(preprocessor.run(tokensOf(lines)), constants).run();
    return {std::move(calls), preprocessor.undefined};
}

} // namespace ssdfb::config
