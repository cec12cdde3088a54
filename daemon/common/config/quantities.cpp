// The values that are a number and a unit.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <span>

#include <fmt/format.h>

#include "config/values.h"

namespace ssdfb::config
{

namespace
{

struct Unit {
    std::string_view name;
    std::int64_t size;
};

constexpr std::int64_t second = 1'000'000'000;
constexpr Unit frequencyUnits[] = {{"Hz", 1}, {"kHz", 1'000}, {"MHz", 1'000'000}};
constexpr Unit timeUnits[] = {{"ns", 1},     {"us", 1'000},        {"ms", 1'000'000},
                              {"s", second}, {"min", 60 * second}, {"h", 3600 * second}};

struct Quantity {
    double number;
    std::string unit;
};

/// As in 33,300,000 or 33 300.
bool isGroupedInThousands(const std::vector<std::string_view> &groups)
{
    return groups.size() > 1 && !groups[0].empty() && groups[0].size() <= 3 &&
           groups[0].front() != '0' &&
           std::all_of(groups.begin() + 1, groups.end(), [](auto g) { return g.size() == 3; });
}

Quantity parseQuantity(std::string_view text, std::string_view example)
{
    const auto end = std::min(text.find_first_not_of("0123456789.,_' "), text.size());
    std::string digits(trim(text.substr(0, end)));

    for (const auto *separator : {",", ".", "_", "'", " "}) {
        const auto groups = split(digits, separator);
        if (!isGroupedInThousands(groups) || (groups.size() == 2 && *separator == '.'))
            continue;
        if (groups.size() == 2 && *separator == ',') {
            throw BadValue(fmt::format("the comma of {0} may mark decimals or thousands; "
                                       "write {1}.{2} or {1}{2}",
                                       excerpt(text), groups[0], groups[1]));
        }
        std::erase(digits, *separator);
        break;
    }
    std::replace(digits.begin(), digits.end(), ',', '.');

    double number = 0;
    const char *const last = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.c_str(), last, number);
    if (error != std::errc{} || stop != last) {
        throw BadValue(
            fmt::format("{} is not a number and a unit, such as {}", excerpt(text), example));
    }
    return {number, lower(text.substr(end))};
}

/// In the smallest of `units`, as a multiple of `step`.
std::int64_t resolve(std::string_view text, const Quantity &quantity, std::span<const Unit> units,
                     std::int64_t step)
{
    const auto unit = std::find_if(units.begin(), units.end(),
                                   [&](const Unit &u) { return lower(u.name) == quantity.unit; });
    if (unit == units.end()) {
        Names names;
        for (const auto &known : units)
            names.push_back(known.name);
        throw BadValue(fmt::format("{} needs a unit: {}", excerpt(text), alternatives(names)));
    }

    constexpr double mostOfLargestUnit = 1000;
    const double exact = quantity.number * static_cast<double>(unit->size);
    if (exact > mostOfLargestUnit * static_cast<double>(units.back().size)) {
        throw BadValue(fmt::format("{} is too much; use at most {} {}", excerpt(text),
                                   mostOfLargestUnit, units.back().name));
    }
    // 33.3333333 MHz may lose its fraction of a hertz, but 1.5 ms must not become 2 ms.
    constexpr double harmlessRounding = 1e-4;
    const std::int64_t value = std::llround(exact / static_cast<double>(step)) * step;
    if (std::abs(static_cast<double>(value) - exact) > exact * harmlessRounding) {
        const auto finest = std::find_if(units.rbegin(), units.rend(),
                                         [&](const Unit &u) { return u.size <= step; });
        throw BadValue(fmt::format("{} is too fine; use whole {}", excerpt(text), finest->name));
    }
    return value;
}

} // namespace

ssd::Frequency Hertz::parse(std::string_view text)
{
    // A device tree's plain hertz are clear enough; a plain 33 or 33300 is not.
    constexpr double leastWithoutUnit = 1e6;
    auto quantity = parseQuantity(text, "33.3 MHz");
    if (quantity.unit.empty() && quantity.number >= leastWithoutUnit)
        quantity.unit = "hz";
    return {resolve(text, quantity, frequencyUnits, 1)};
}

std::string Hertz::print(ssd::Frequency value)
{
    Unit unit = frequencyUnits[0];
    for (const auto &larger : frequencyUnits) {
        if (value.hertz >= larger.size)
            unit = larger;
    }
    return fmt::format("{} {}", static_cast<double>(value.hertz) / static_cast<double>(unit.size),
                       unit.name);
}

std::chrono::nanoseconds parseDuration(std::string_view text, std::chrono::nanoseconds step)
{
    auto quantity = parseQuantity(text, step.count() == 1 ? "200 ns" : "30 s");
    if (quantity.unit.empty() && quantity.number == 0)
        quantity.unit = "s";
    return std::chrono::nanoseconds(resolve(text, quantity, timeUnits, step.count()));
}

std::string printDuration(std::chrono::nanoseconds value)
{
    Unit unit = timeUnits[0];
    for (const auto &larger : timeUnits) {
        if (value.count() >= larger.size && value.count() % larger.size == 0)
            unit = larger;
    }
    return fmt::format("{} {}", value.count() / unit.size, unit.name);
}

} // namespace ssdfb::config
