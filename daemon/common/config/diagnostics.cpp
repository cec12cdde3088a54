#include "config/diagnostics.h"

#include <algorithm>

#include <fmt/format.h>

#include "config/config.h"
#include "config/text.h"

namespace ssdfb::config
{

constexpr std::size_t mostFindings = 100;

void Diagnostics::error(const Place &place, const std::string &message)
{
    add(errors_, place, message);
}

void Diagnostics::warning(const Place &place, const std::string &message)
{
    add(warnings_, place, "warning: " + message);
}

bool Diagnostics::full() const
{
    return errors_.size() == mostFindings;
}

std::vector<std::string> Diagnostics::conclude()
{
    if (errors_.empty())
        return inOrder(warnings_);
    auto lines = inOrder(errors_);
    if (full())
        lines.push_back(fmt::format("stopped after {} mistakes; is this a config?", mostFindings));
    throw ConfigError(fmt::format("{}", fmt::join(lines, "\n")));
}

void Diagnostics::add(std::vector<Finding> &findings, const Place &place, const std::string &text)
{
    if (findings.size() < mostFindings) {
        findings.push_back({place.inPreset, place.line,
                            escaped(fmt::format("{}:{}: {}", place.path, place.line, text))});
    }
}

std::vector<std::string> Diagnostics::inOrder(std::vector<Finding> findings)
{
    std::stable_sort(findings.begin(), findings.end(), [](const Finding &a, const Finding &b) {
        return std::pair(a.inPreset, a.line) < std::pair(b.inPreset, b.line);
    });
    std::vector<std::string> lines;
    lines.reserve(findings.size());
    for (auto &finding : findings)
        lines.push_back(std::move(finding.text));
    return lines;
}

} // namespace ssdfb::config
