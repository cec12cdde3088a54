#include "sim/rules.h"

#include <algorithm>

namespace ssd::sim
{

bool Rules::countAgain(std::string_view rule)
{
    const auto known = std::ranges::find(broken_, rule, &Violation::rule);
    if (known == broken_.end())
        return false;
    ++known->count;
    return true;
}

} // namespace ssd::sim
