#include "config/reader.h"

#include <algorithm>

#include <fmt/format.h>

#include "base/system.h"
#include "config/datasheet_timing.h"
#include "config/document.h"
#include "config/likely_mistakes.h"
#include "config/presets.h"

namespace ssdfb::config
{

namespace
{

bool hasEffect(const Entry &entry, const Config &config)
{
    return entry.section->condition.holds(config) && entry.key->condition.holds(config);
}

bool concern(const std::vector<ssd::Problem> &problems, std::string_view setting)
{
    return std::any_of(problems.begin(), problems.end(),
                       [&](const ssd::Problem &problem) { return problem.setting == setting; });
}

void keepCommon(std::vector<ssd::Problem> &problems, const std::vector<ssd::Problem> &others)
{
    std::erase_if(problems, [&](const ssd::Problem &problem) {
        return std::none_of(others.begin(), others.end(), [&](const ssd::Problem &other) {
            return other.setting == problem.setting && other.message == problem.message;
        });
    });
}

/// Lays a file over its preset, and judges what the two mean together.
class ConfigReader final
{
public:
    ConfigReader(const File &file, const PresetSource &presets)
        : file_(file), document_(readDocument(file, Role::Config, diagnostics_))
    {
        if (const auto *entry = document_.find("panel.preset"))
            addPreset(*entry, presets);
        if (!presetLost_)
            convertDatasheetTerms(document_, diagnostics_);
    }

    Config read(Needs needs)
    {
        Config config = build();
        if (!document_.find("panel.chip") && !presetLost_)
            reportMissing("panel.chip", "chip = one of " + choicesOf("panel", "chip"));
        checkSource(config, needs);
        checkPng(config);
        checkSramBus(config.settings);

        auto problems = certainProblems(config);
        addLikelyMistakes(config, document_, presetDocument_, problems);
        for (const auto &problem : problems)
            report(problem);
        for (const auto &problem : checkSimFaults(config))
            report(problem);
        for (const auto &entry : document_.entries) {
            if (!concern(problems, entry.setting()))
                warnIfUnused(entry, config);
        }
        config.warnings = diagnostics_.conclude();
        return config;
    }

private:
    void addPreset(const Entry &choice, const PresetSource &presets)
    {
        presetLost_ = true;
        if (!choice.value)
            return;
        try {
            preset_ = presets(*choice.value);
        } catch (const ssd::Error &error) {
            return diagnostics_.error(choice.place, choice.label() + ": " + error.what());
        }

        presetDocument_ = readDocument(preset_, Role::Preset, diagnostics_);
        convertDatasheetTerms(presetDocument_, diagnostics_);
        if (const auto *nested = presetDocument_.find("panel.preset"))
            diagnostics_.error(nested->place,
                               "a preset cannot name another; copy that one's keys here");
        else
            presetLost_ = false;
        for (const auto &entry : presetDocument_.entries) {
            if (!document_.find(entry.setting()))
                document_.entries.push_back(entry);
        }
        // Such as the preset's bus width, once the user has chosen SPI.
        std::erase_if(document_.entries, [config = build()](const Entry &entry) {
            return entry.place.inPreset && !hasEffect(entry, config);
        });
    }

    Config build() const
    {
        Config config = configOf(document_);
        config.path = file_.path;
        config.name = file_.path.substr(file_.path.rfind('/') + 1);
        if (lower(config.name).ends_with(".ini"))
            config.name.erase(config.name.rfind('.'));
        config.presetPath = preset_.path;
        if (!document_.find("bus.type") && findSection("ssd190x")->condition.holds(config))
            config.settings.bus.type = ssd::BusType::Sram;
        return config;
    }

    /// The library cannot tell an 8080 bus that was asked for from its default.
    void checkSramBus(const ssd::Settings &settings)
    {
        const ssd::Chip chip = settings.panel.chip;
        if ((chip == ssd::Chip::Ssd1905 || chip == ssd::Chip::Ssd1906) &&
            settings.bus.type == ssd::BusType::Intel8080 && !inDoubt("bus.type"))
            report({ssd::Severity::Error, "bus.type",
                    fmt::format("the {} has no 8080 bus; set type = sram", ssd::nameOf(chip))});
    }

    void checkSource(const Config &config, Needs needs)
    {
        if (!document_.find("source.type") && (config.source || needs == Needs::PanelAndSource))
            reportMissing("source.type", "type = one of " + choicesOf("source", "type"));
        if (config.source && config.source->type == SourceType::File &&
            !document_.find("source.path"))
            reportMissing("source.path", "path = the file that holds the picture");
    }

    void checkPng(const Config &config)
    {
        const std::string source = config.source ? config.source->path.value_or("") : "";
        for (const std::string &input : {config.path, config.presetPath, source})
            if (config.simPng && ssd::isSameFile(*config.simPng, input))
                return diagnostics_.error(placeOf("sim.png"),
                                          "[sim] png: that file is also an input; "
                                          "write to another");
    }

    /// The value that the user has in mind is unknown, for a reason that has been reported.
    bool inDoubt(std::string_view setting) const
    {
        if (const auto *entry = document_.find(setting))
            return !entry->value;
        for (const auto &entry : document_.entries) {
            if (entry.section->name == setting && !entry.value)
                return true;
        }
        return setting == "panel.chip" || (presetLost_ && !setting.starts_with("pins."));
    }

    /// The problems that stay whatever the values in doubt turn out to be.
    std::vector<ssd::Problem> certainProblems(const Config &config) const
    {
        auto problems = ssd::check(config.settings);
        std::erase_if(problems, [&](const auto &problem) { return inDoubt(problem.setting); });
        for (const auto &section : sections()) {
            for (const auto &key : section.keys) {
                if (!inDoubt(Entry{&section, &key}.setting()))
                    continue;
                for (const auto choice : key.choices) {
                    Config guess = config;
                    key.read(guess, choice);
                    // A chip that lacks the bus is not what the user has in mind.
                    const auto guessed = ssd::check(guess.settings);
                    if (!concern(guessed, "panel.chip") && !concern(guessed, "bus.type"))
                        keepCommon(problems, guessed);
                }
            }
        }
        return problems;
    }

    void report(const ssd::Problem &problem)
    {
        auto message = labelOf(problem.setting) + ": " + problem.message;
        if (placeOf(problem.setting).inPreset)
            message += ". The preset sets this key, and your own file can override it";
        if (problem.severity == ssd::Severity::Error)
            diagnostics_.error(placeOf(problem.setting), message);
        else
            diagnostics_.warning(placeOf(problem.setting), message);
    }

    void reportMissing(std::string_view setting, const std::string &cure)
    {
        diagnostics_.error(placeOf(setting), labelOf(setting) + " is missing; add " + cure);
    }

    void warnIfUnused(const Entry &entry, const Config &config)
    {
        for (const auto &condition : {entry.section->condition, entry.key->condition}) {
            if (!condition.holds(config)) {
                return diagnostics_.warning(
                    entry.place,
                    fmt::format("{} has an effect only with {}", entry.label(), condition.words));
            }
        }
    }

    /// The key's line, else its section's, else the first section's.
    Place placeOf(std::string_view setting) const
    {
        if (const auto *entry = document_.find(setting))
            return entry->place;
        if (const auto *header = document_.findHeader(setting.substr(0, setting.find('.'))))
            return header->place;
        return document_.headers.empty() ? Place{file_.path} : document_.headers.front().place;
    }

    static std::string labelOf(std::string_view setting)
    {
        const auto parts = split(setting, ".");
        return fmt::format("[{}]", parts[0]) +
               (parts.size() > 1 ? " " + std::string(parts[1]) : "");
    }

    static std::string choicesOf(std::string_view section, std::string_view key)
    {
        return alternatives(findSection(section)->find(key)->choices);
    }

    const File &file_;
    File preset_;
    Diagnostics diagnostics_;
    Document document_; ///< the user's, with the preset's entries that it does not override
    Document presetDocument_;
    bool presetLost_ = false;
};

} // namespace

Config readConfig(const File &file, Needs needs, const PresetSource &presets)
{
    return ConfigReader(file, presets).read(needs);
}

} // namespace ssdfb::config

namespace ssdfb
{

Config loadConfig(const std::string &path, Needs needs)
{
    config::File file;
    try {
        file = config::readFile(path);
    } catch (const ssd::Error &error) {
        throw ConfigError(error.what());
    }
    return config::readConfig(file, needs, [](std::string_view value) {
        return config::readPreset(value, config::presetFolder());
    });
}

} // namespace ssdfb
