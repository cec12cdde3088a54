#include "config/presets.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>

#include <fmt/format.h>

#include "config/document.h"
#include "config/other_chips.h"
#include "config/syntax.h"

namespace ssdfb::config
{

namespace fs = std::filesystem;

namespace
{

File readNamed(const std::string &name, const std::string &folder)
{
    return readFile(fs::path(folder) / (name + ".ini"));
}

PresetInfo readInfo(const std::string &name, const std::string &folder)
{
    const File file = readNamed(name, folder);
    Diagnostics ignored; // until a config uses the preset
    const ssd::Settings settings = configOf(readDocument(file, Role::Preset, ignored)).settings;
    constexpr ssd::Size ssd1289Size{240, 320}; // the only chip with a default
    PresetInfo info{.name = name,
                    .chip = settings.panel.chip,
                    .size = {settings.panel.width.value_or(ssd1289Size.width),
                             settings.panel.height.value_or(ssd1289Size.height)},
                    .bus = settings.bus};

    constexpr std::string_view aliasMark = "Also sold as:";
    for (const auto &line : linesOf(file)) {
        const auto start = trim(line).find_first_not_of(";#");
        if (start == 0 || start == std::string_view::npos)
            continue;
        const auto comment = trim(trim(line).substr(start));
        if (info.description.empty()) {
            info.description = escaped(comment);
        } else if (comment.starts_with(aliasMark)) {
            for (const auto alias : split(comment.substr(aliasMark.size()), ","))
                info.aliases.push_back(escaped(trim(alias)));
        }
    }
    return info;
}

std::string sizeOf(const PresetInfo &preset)
{
    return fmt::format("{}x{}", preset.size.width, preset.size.height);
}

std::string digitsOf(std::string_view name)
{
    std::string digits(name);
    std::erase_if(digits, std::not_fn(isDigit));
    return digits;
}

/// The digits that count: "43" of 4.3, 043 and 430 alike.
std::string diagonalOf(std::string_view number)
{
    const std::string digits = digitsOf(number);
    const auto first = digits.find_first_not_of('0');
    return first == std::string::npos
               ? ""
               : digits.substr(first, digits.find_last_not_of('0') + 1 - first);
}

/// A name's digits tell its size and its chip, so only its letters may have slipped.
std::string adviceOnUnknown(const std::string &name, const std::vector<PresetInfo> &presets)
{
    for (const auto &preset : presets) {
        auto names = preset.aliases;
        names.push_back(preset.name);
        for (const auto &known : names) {
            const bool revision = squeezed(name).starts_with(squeezed(known) + "v");
            if (revision ||
                (digitsOf(known) == digitsOf(name) && nearest(squeezed(name), {squeezed(known)}))) {
                return fmt::format(" (did you mean {}? It is an {} with {} pixels)", preset.name,
                                   ssd::nameOf(preset.chip), sizeOf(preset));
            }
        }
    }
    for (const auto number : split(name, "abcdefghijklmnopqrstuvwxyz-_ ")) {
        for (const auto &preset : presets) {
            const auto inches = split(preset.name, "-");
            const bool otherChip = name.find("ssd") != std::string::npos &&
                                   name.find(ssd::nameOf(preset.chip)) == std::string::npos;
            if (inches.size() == 2 && inches[0] == "generic" && !otherChip &&
                (diagonalOf(number) == diagonalOf(inches[1]) ||
                 name.find(sizeOf(preset)) != std::string::npos))
                return fmt::format(" (if it is an {} with {} pixels, try {})",
                                   ssd::nameOf(preset.chip), sizeOf(preset), preset.name);
        }
    }
    return {};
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

std::vector<PresetInfo> presetsIn(const std::string &folder)
{
    if (folder.empty()) {
        throw ssd::Error("the presets are missing: no folder above this program has " PRESET_FOLDER
                         "; install ssdfb whole, or give a preset's path");
    }
    std::vector<PresetInfo> presets;
    std::error_code error;
    for (const auto &entry : fs::directory_iterator(folder, error)) {
        if (entry.path().extension() == ".ini" && entry.is_regular_file(error))
            presets.push_back(readInfo(entry.path().stem(), folder));
    }
    std::ranges::sort(presets, {}, &PresetInfo::name);
    return presets;
}

PresetInfo findPreset(std::string_view name, const std::string &folder)
{
    std::string wanted = lower(plain(name));
    if (wanted.ends_with(".ini"))
        wanted.erase(wanted.rfind('.'));
    const auto isWanted = [&](const auto &known) { return squeezed(known) == squeezed(wanted); };

    const auto presets = presetsIn(folder);
    auto found =
        std::ranges::find(presets, wanted, [](const auto &each) { return lower(each.name); });
    if (found == presets.end()) {
        found = std::ranges::find_if(presets, [&](const PresetInfo &preset) {
            return isWanted(preset.name) || std::ranges::any_of(preset.aliases, isWanted);
        });
    }
    if (found != presets.end())
        return *found;

    auto advice = adviceOnOtherChip(name);
    for (const auto word : split(wanted, "-_ "))
        advice = advice ? advice : adviceOnOtherChip(word);
    throw ssd::Error(advice.value_or(
        fmt::format("{} is unknown{}; 'ssdfb presets' lists them, and a file of your own needs a "
                    "slash, as in ./mine.ini",
                    excerpt(name), adviceOnUnknown(wanted, presets))));
}

File readPreset(std::string_view value, const std::string &folder)
{
    if (value.find('/') != std::string_view::npos)
        return readFile(Text::parse(value));
    const std::string name = Statement{.value = std::string(value)}.plainValue();
    return readNamed(findPreset(name, folder).name, folder);
}

std::string listPresets(const std::string &folder)
{
    using PresetRow = std::array<std::string, 5>;
    std::vector<PresetRow> rows = {{"PRESET", "CHIP", "SIZE", "BUS", "MODULE"}};
    for (const auto &preset : presetsIn(folder)) {
        const auto &bus = preset.bus;
        rows.push_back({escaped(preset.name), std::string(ssd::nameOf(preset.chip)), sizeOf(preset),
                        std::string(ssd::nameOf(bus.type)) +
                            (bus.width ? fmt::format(", {} lines", *bus.width) : ""),
                        preset.description});
    }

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
