// What a C or Arduino file does with constants, read without running it.
#pragma once

#include "import/c_constants.h"

namespace ssdfb::config
{

/// A function's body, a branch, a case or a table, by the positions of its tokens.
struct Block {
    std::size_t begin = 0;
    std::size_t end = SIZE_MAX;
    bool alternative = false; ///< an else, or a case after the first

    bool contains(std::size_t position) const { return begin <= position && position < end; }
};

struct Argument {
    std::vector<Constant> values; ///< one, unless it is an array or a string
    bool isArray = false;
    std::string text; ///< how it starts
};

/// A call, an assignment or a row of a table.
struct Call {
    std::string name; ///< of the function, or of what is assigned to
    std::vector<Argument> arguments;
    bool inTable = false;
    int line = 0;
    std::size_t position = 0;
    Block block;
};

/// Which branches of an #if count: those that a compiler would take, or all.
enum class Branches { Taken, All };

struct Code {
    std::vector<Call> calls;
    std::string undefined; ///< a name that chose between the branches of an #if, and has no value
};

Code readCode(const Lines &lines, Branches branches);

} // namespace ssdfb::config
