// A key is one row of its section's table, in sections/.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/config.h"
#include "config/values.h"

namespace ssdfb::config
{

/// When a key or a section has any effect. Where it has none, the user's value draws a warning, a
/// preset's value is dropped, and describe() leaves the default out.
struct Applicability {
    std::string_view words; ///< completes "has an effect only with ..."
    std::function<bool(const Config &)> holds = [](const Config &) { return true; };
};

struct Key {
    std::string_view name;
    std::function<void(Config &, std::string_view)> read; ///< throws BadValue
    std::function<std::string(const Config &)> print;     ///< empty if the key is unset
    Applicability condition;
    bool verbatim = false; ///< takes free text, in which a dash or a '#' stays what it is
    Names choices;         ///< every value, if they are few
};

struct Section {
    std::string_view name;
    std::vector<Key> keys;
    Applicability condition;

    const Key *find(std::string_view key) const;
    Names keyNames() const;
};

/// Every section, in the order in which they are printed.
const std::vector<Section> &sections();
const Section *findSection(std::string_view name);

Section panelSection();
Section timingSection();
Section busSection();
Section pinsSection();
Section backlightSection();
Section ssd1289Section();
Section ssd196xSection();
Section ssd190xSection();
Section sourceSection();
Section serviceSection();
Section simSection();
Section touchSection();
Key simulatedTouchAxesKey();

template <typename Kind, typename Value>
std::string printField(const Kind &kind, const Value &value)
{
    return kind.print(value);
}

template <typename Kind, typename Value>
std::string printField(const Kind &kind, const std::optional<Value> &value)
{
    return value ? kind.print(*value) : std::string();
}

/// Makes the rows for the fields of one struct, which `locate` finds in a Config, const or not:
///
///     const auto key = keysOf([](auto &config) { return &config.settings.panel; });
///     key("width", &ssd::PanelSettings::width, Integer{1, 4096})
template <typename Locate>
auto keysOf(Locate locate)
{
    return [locate](std::string_view name, auto field, auto kind, Applicability condition = {}) {
        Key key{name,
                [=](Config &config, std::string_view text) {
                    locate(config)->*field = kind.parse(text);
                },
                [=](const Config &config) { return printField(kind, locate(config)->*field); },
                condition};
        key.verbatim = requires
        {
            kind.verbatim;
        };
        if constexpr (requires { kind.names; })
            key.choices = kind.names;
        return key;
    };
}

} // namespace ssdfb::config
