#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ssd::sim
{

struct Violation {
    std::string rule;   ///< a short fixed name, such as "write-pulse-low"
    std::string detail; ///< of the first time: what was seen, the limit and its datasheet section
    std::uint64_t count = 1;
};

/// The datasheet rules that were broken, once each, in the order in which they first were.
class Rules
{
public:
    /// `describe` makes the detail, and is called the first time only.
    template <typename Describe>
    void report(std::string_view rule, Describe describe)
    {
        if (!countAgain(rule))
            broken_.push_back({std::string(rule), describe()});
    }

    const std::vector<Violation> &broken() const { return broken_; }

private:
    bool countAgain(std::string_view rule);

    std::vector<Violation> broken_;
};

} // namespace ssd::sim
