#include "config/presets.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include <fmt/format.h>

#include "config/document.h"
#include "config/syntax.h"

namespace ssdfb::config
{

namespace fs = std::filesystem;

namespace
{

using PresetRow = std::array<std::string, 5>;

std::string firstComment(const File &file)
{
    for (const auto &line : linesOf(file)) {
        const auto text = trim(line);
        const auto start = text.find_first_not_of(";#");
        if (start != 0 && start != std::string_view::npos)
            return escaped(trim(text.substr(start)));
    }
    return {};
}

PresetRow summarise(const std::string &name, const std::string &folder)
{
    const File file = readPreset(name, folder);
    Diagnostics ignored; // until a config uses the preset
    Config config;
    for (const auto &entry : readDocument(file, Role::Preset, ignored).entries) {
        if (entry.value)
            entry.key->read(config, *entry.value);
    }

    const auto &panel = config.settings.panel;
    const auto &bus = config.settings.bus;
    constexpr ssd::Size ssd1289Glass{240, 320}; // the only chip with a default
    return {escaped(name), std::string(ssd::nameOf(panel.chip)),
            fmt::format("{}x{}", panel.width.value_or(ssd1289Glass.width),
                        panel.height.value_or(ssd1289Glass.height)),
            std::string(ssd::nameOf(bus.type)) +
                (bus.width ? fmt::format(", {} lines", *bus.width) : ""),
            firstComment(file)};
}

void requireFolder(const std::string &folder)
{
    if (folder.empty()) {
        throw ssd::Error("the presets are missing: no folder above this program has " PRESET_FOLDER
                         "; install ssdfb whole, or give a preset's path");
    }
}

} // namespace

std::string presetFolder()
{
    std::error_code error;
    for (auto above = fs::read_symlink("/proc/self/exe", error); above.has_relative_path();) {
        above = above.parent_path();
        if (fs::is_directory(above / PRESET_FOLDER, error))
            return fs::canonical(above / PRESET_FOLDER, error);
    }
    return {};
}

File readPreset(std::string_view value, const std::string &folder)
{
    if (value.find('/') != std::string_view::npos)
        return readFile(Text::parse(value));

    requireFolder(folder);
    const auto wanted = lower(Statement{.value = std::string(value)}.plainValue());
    const auto names = presetNames(folder);
    for (const auto &name : names) {
        if (lower(name) == wanted || lower(name) + ".ini" == wanted)
            return readFile(fs::path(folder) / (name + ".ini"));
    }
    const auto guess = nearest(wanted, {names.begin(), names.end()});
    throw ssd::Error(fmt::format("{} is unknown{}; 'ssdfb presets' lists them, and a file of your "
                                 "own needs a slash, as in ./mine.ini",
                                 excerpt(value),
                                 guess ? fmt::format(" (did you mean {}?)", *guess) : ""));
}

std::vector<std::string> presetNames(const std::string &folder)
{
    std::vector<std::string> names;
    std::error_code error;
    for (const auto &entry : fs::directory_iterator(folder, error)) {
        if (entry.path().extension() == ".ini")
            names.push_back(entry.path().stem());
    }
    std::sort(names.begin(), names.end());
    return names;
}

std::string listPresets(const std::string &folder)
{
    requireFolder(folder);
    std::vector<PresetRow> rows = {{"PRESET", "CHIP", "SIZE", "BUS", "MODULE"}};
    for (const auto &name : presetNames(folder))
        rows.push_back(summarise(name, folder));

    std::array<std::size_t, std::tuple_size_v<PresetRow>> widths{};
    for (const auto &row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], row[i].size());
    }
    std::string table;
    for (const auto &row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i)
            line += fmt::format("{:{}}  ", row[i], widths[i]);
        table.append(trim(line)) += '\n';
    }
    return table;
}

} // namespace ssdfb::config
