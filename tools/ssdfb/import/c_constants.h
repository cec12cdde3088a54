// The values of C's constant expressions, as far as a start-up sequence needs them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "import/tokens.h"

namespace ssdfb::config
{

struct Constant {
    std::optional<std::int64_t> number;
    std::string unknown; ///< with no number: the name that has no value
};

struct Macro {
    std::vector<std::string> parameters;
    std::vector<Token> body;
};

class Constants final
{
public:
    /// What a name with no value stands for: nothing, zero as in #if, or the mark of a pause in a
    /// table if it is called so.
    enum class Context { Code, Directive, Table };

    /// Of the expression that `tokens` starts with, which is taken out of them.
    Constant take(Tokens &tokens, Context context = Context::Code);
    /// Of all of the tokens.
    Constant evaluate(Tokens tokens, Context context = Context::Code);

    /// Counts work. Throws ssd::Error at more than any real file takes, so that none can hang us.
    void spend(std::size_t steps);

    std::map<std::string, Macro> macros;
    std::map<std::string, Constant> variables;
    std::string lastUndefined; ///< in a directive

private:
    Constant conditional(Tokens &tokens);
    Constant binary(Tokens &tokens, int leastPrecedence);
    Constant unary(Tokens &tokens);
    Constant operand(Tokens &tokens);
    Constant named(const std::string &name, Tokens &tokens);
    Constant expand(const Macro &macro, const std::vector<Constant> &arguments);

    Context context_ = Context::Code;
    std::map<std::string, Constant> arguments_; ///< of the macro that is being expanded
    int depth_ = 0;
    std::size_t steps_ = 0;
};

/// Stands for a pause in a table: as a command, or added to a count of parameters.
constexpr int pauseMark = 0x80;

/// Whether tables use this in place of a command, for a pause or for their end.
constexpr bool marksPause(std::int64_t command)
{
    return command == pauseMark || command == 0x7f || command >= 0xfe;
}

} // namespace ssdfb::config
