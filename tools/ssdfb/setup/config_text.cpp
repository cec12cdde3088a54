#include "setup/config_text.h"

#include <algorithm>

#include <fmt/format.h>

#include "config/presets.h"
#include "config/reader.h"
#include "config/syntax.h"
#include "config/text.h"

namespace ssdfb::setup
{
namespace
{

using Kind = config::Statement::Kind;

constexpr std::string_view unsavedName = "unsaved";

std::string withoutPlace(std::string_view message)
{
    if (message.starts_with(unsavedName))
        message.remove_prefix(message.find(": ") + 2);
    return std::string(message);
}

} // namespace

ConfigText::ConfigText(const std::string &text)
{
    for (const std::string_view line : config::split(text, "\n"))
        lines_.emplace_back(line);
    while (!lines_.empty() && lines_.back().empty())
        lines_.pop_back();
}

void ConfigText::set(const std::string &setting, const std::string &value,
                     const std::string &comment)
{
    const std::string section = setting.substr(0, setting.find('.'));
    const std::string key = setting.substr(section.size() + 1);
    const auto is = [](Kind kind, const std::string &name = {}) {
        return [=](const std::string &line) {
            const config::Statement statement = config::parseLine(line);
            return statement.kind == kind && (name.empty() || statement.name == name);
        };
    };

    auto header = std::ranges::find_if(lines_, is(Kind::Header, section));
    if (header == lines_.end() && value.empty())
        return;
    if (header == lines_.end())
        header = lines_.insert(lines_.end(), {"", "[" + section + "]"}) + 1;
    auto end = std::find_if(header + 1, lines_.end(), is(Kind::Header));
    while (end[-1].empty())
        --end;

    auto place = std::find_if(header + 1, end, is(Kind::Assignment, key));
    if (place != end)
        place = lines_.erase(place);
    const std::string line = key + " = " + value;
    if (!value.empty())
        lines_.insert(place, comment.empty() ? line : fmt::format("{:<23} ; {}", line, comment));
}

void ConfigText::assign(const std::string &assignment)
{
    const std::size_t equals = assignment.find('=');
    std::string setting = config::lower(config::trim(assignment.substr(0, equals)));
    std::ranges::replace(setting, '-', '_');
    const auto names = config::split(setting, ".");
    const auto isName = [](std::string_view name) {
        return !name.empty() && std::ranges::all_of(name, [](unsigned char letter) {
            return std::isalnum(letter) || letter == '_';
        });
    };
    if (equals == std::string::npos || names.size() != 2 || !std::ranges::all_of(names, isName) ||
        !config::isPrintable(assignment))
        throw ssd::Error(config::excerpt(assignment) +
                         " is no setting; write SECTION.KEY=VALUE, as in --set pins.dc=25");
    set(setting, std::string(config::trim(std::string_view(assignment).substr(equals + 1))));
}

std::string ConfigText::text() const
{
    return fmt::format("{}\n", fmt::join(lines_, "\n"));
}

Config ConfigText::load() const
{
    try {
        Config config = config::readConfig(
            {std::string(unsavedName), text()}, Needs::PanelAndSource,
            [](std::string_view name) { return config::readPreset(name, config::presetFolder()); });
        std::ranges::transform(config.warnings, config.warnings.begin(), withoutPlace);
        return config;
    } catch (const ConfigError &error) {
        std::string mistakes = "the config would not work (--set SECTION.KEY=VALUE changes a key):";
        for (const std::string_view line : config::split(error.what(), "\n"))
            mistakes += "\n  " + withoutPlace(line);
        throw ssd::Error(mistakes);
    }
}

} // namespace ssdfb::setup
