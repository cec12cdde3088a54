#include "import/parameters.h"

#include <cstdlib>
#include <utility>

#include "config/values.h"

namespace ssdfb::config
{

void Parameters::set(const std::string &name, const std::string &value, Draft &draft)
{
    if (values_.contains(name) && values_[name] != value)
        draft.note("{} is given twice; the last counts, not {}", excerpt(name),
                   excerpt(values_[name]));
    values_[name] = value;
}

std::optional<std::string> Parameters::take(const std::string &name)
{
    auto node = values_.extract(name);
    return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

std::optional<int> Parameters::takeNumber(const std::string &name)
{
    const auto text = take(name);
    return text ? std::optional(kernelNumber(*text, name)) : std::nullopt;
}

bool Parameters::takeFlag(const std::string &name)
{
    const auto text = take(name);
    try {
        return text && (text->empty() || Boolean::parse(*text));
    } catch (const BadValue &bad) {
        throw ssd::Error(name + ": " + bad.what());
    }
}

int kernelNumber(std::string_view text, std::string_view parameter)
{
    const std::string digits(text);
    char *end = nullptr;
    const long long value = std::strtoll(digits.c_str(), &end, 0);
    if (digits.empty() || end != digits.c_str() + digits.size() || !std::in_range<int>(value)) {
        throw ssd::Error(fmt::format("{}: {} is not a number; copy the line again, whole",
                                     parameter, excerpt(text)));
    }
    return static_cast<int>(value);
}

} // namespace ssdfb::config
