#include "setup/module_choice.h"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "base/names.h"
#include "config/presets.h"
#include "config/syntax.h"
#include "config/text.h"
#include "import/import.h"

namespace ssdfb::setup
{
namespace
{

bool namesFile(const std::string &answer)
{
    std::error_code error;
    return std::filesystem::is_regular_file(answer, error);
}

ModuleChoice moduleByAnswer(const std::string &answer, Dialogue &dialogue)
{
    if (config::lower(answer) == "paste")
        return moduleByImport(
            {"the pasted text", dialogue.askLongText("Paste it, then press Enter and Ctrl-D.")});
    if (namesFile(answer) && !answer.ends_with(".ini"))
        return moduleByImport(config::readFile(answer));
    return moduleByName(answer);
}

} // namespace

ModuleChoice moduleByName(const std::string &name)
{
    ConfigText text("; Written by ssdfb setup. After a change, check it with: ssdfb check FILE\n");
    if (name.ends_with(".ini") && namesFile(name)) {
        text.set("panel.preset", config::withQuotesIfNeeded(std::filesystem::canonical(name)));
    } else {
        const config::PresetInfo preset = config::findPreset(name, config::presetFolder());
        fmt::print("The module is {}: {}.\n", preset.name, preset.description);
        text.set("panel.preset", preset.name, preset.description);
    }
    text.set("source.type", "display", "a /dev/fbN and a /dev/dri/cardN for this screen");
    return {text};
}

ModuleChoice moduleByImport(const config::File &file)
{
    const config::Imported imported = config::importConfig(file);
    // Setup is about to add the pins that are missing.
    const auto asksForPins = [&](std::string_view note) {
        return !imported.hasPins && note.find("[pins]") != std::string_view::npos;
    };
    for (const std::string &note : imported.notes)
        if (!asksForPins(note))
            fmt::print("{}\n", note);
    std::string text;
    for (const std::string_view line : config::split(imported.text, "\n"))
        if (!asksForPins(line))
            text.append(line) += '\n';
    return {ConfigText(text), imported.hasPins};
}

ModuleChoice askForModule(Dialogue &dialogue)
{
    if (!dialogue.interactive())
        throw ssd::Error("name the module with --preset NAME or --import FILE; 'ssdfb presets' "
                         "lists the names");

    std::vector<config::PresetInfo> presets = config::presetsIn(config::presetFolder());
    std::ranges::stable_sort(presets, {}, [](const config::PresetInfo &preset) {
        return std::pair(preset.chip, preset.size.area());
    });
    for (int number = 1; const config::PresetInfo &preset : presets)
        fmt::print("{:>3}  {:<9}{:<9}{}\n", number++, ssd::nameOf(preset.chip),
                   fmt::format("{}x{}", preset.size.width, preset.size.height), preset.description);
    fmt::print(
        "\nGive your module's number, or the name that it is sold under. If you have an fbtft\n"
        "line, a device tree or the seller's start-up code, give that file, or type paste.\n");

    for (;;) {
        const std::string answer = dialogue.askText("Which module?");
        try {
            if (const auto index = listIndex(answer, presets.size()))
                return moduleByName(presets[*index].name);
            if (!answer.empty())
                return moduleByAnswer(answer, dialogue);
        } catch (const Cancelled &) {
            throw;
        } catch (const ssd::Error &error) {
            fmt::print("{}\n", error.what());
        }
    }
}

} // namespace ssdfb::setup
