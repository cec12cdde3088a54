#pragma once

#include <map>
#include <string>
#include <vector>

#include <fmt/core.h>

namespace ssdfb::config
{

/// A config in the making.
struct Draft {
    std::map<std::string, std::string> values; ///< by setting, such as "panel.width"
    std::vector<std::string> notes;

    template <typename Value>
    void set(const std::string &setting, const Value &value)
    {
        values[setting] = fmt::format("{}", value);
    }

    void setIf(const std::string &setting, bool yes)
    {
        if (yes)
            set(setting, "yes");
    }

    template <typename... Values>
    void note(fmt::format_string<Values...> format, Values &&...parts)
    {
        constexpr std::size_t most = 100;
        if (notes.size() < most)
            notes.push_back(fmt::format(format, std::forward<Values>(parts)...));
    }
};

} // namespace ssdfb::config
