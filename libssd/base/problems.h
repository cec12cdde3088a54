#pragma once

#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include <ssd/settings.h>

namespace ssd
{

/// Collects what is wrong with some settings.
class Problems
{
public:
    template <typename... Args>
    void error(std::string setting, fmt::format_string<Args...> text, Args &&...args)
    {
        found_.push_back(
            {Severity::Error, std::move(setting), fmt::format(text, std::forward<Args>(args)...)});
    }

    template <typename... Args>
    void warning(std::string setting, fmt::format_string<Args...> text, Args &&...args)
    {
        found_.push_back({Severity::Warning, std::move(setting),
                          fmt::format(text, std::forward<Args>(args)...)});
    }

    /// Reports a value outside its limits, and returns whether it is inside.
    bool within(const std::string &setting, int value, int least, int most)
    {
        if (value >= least && value <= most)
            return true;
        error(setting, "{} is {}; it must be from {} to {}", setting.substr(setting.find('.') + 1),
              value, least, most);
        return false;
    }

    /// Whether a setting whose name starts with `prefix` has an error.
    bool hasError(std::string_view prefix = {}) const
    {
        return std::ranges::any_of(found_, [&](const Problem &problem) {
            return problem.severity == Severity::Error && problem.setting.starts_with(prefix);
        });
    }

    const std::vector<Problem> &all() const { return found_; }

private:
    std::vector<Problem> found_;
};

} // namespace ssd
