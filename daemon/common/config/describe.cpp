#include <fmt/format.h>

#include "config/config.h"
#include "config/keys.h"
#include "config/syntax.h"

namespace ssdfb
{

std::string describe(const Config &config)
{
    const Config untouched;
    std::string text;
    for (const auto &section : config::sections()) {
        std::string rows;
        for (const auto &key : section.keys) {
            const auto value = key.print(config);
            const bool matters = section.condition.holds(config) && key.condition.holds(config);
            if (!value.empty() && (matters || value != key.print(untouched)))
                rows += fmt::format("{} = {}\n", key.name, config::withQuotesIfNeeded(value));
        }
        if (!rows.empty())
            text += fmt::format("{}[{}]\n{}", text.empty() ? "" : "\n", section.name, rows);
    }
    return text;
}

} // namespace ssdfb
