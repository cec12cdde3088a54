// A sound config to vary, and ways to read one.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "config/presets.h"
#include "config/reader.h"
#include "config/text.h"
#include "import/import.h"

namespace ssdfb::config
{

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;
using testing::ThrowsMessage;

inline const std::string sample = R"([panel]
chip = ssd1963
width = 800
height = 480
bgr = yes
[timing]
crystal = 10 MHz
pixel_clock = 33.3 MHz
hfront_porch = 210
hsync_len = 20
hback_porch = 26
vfront_porch = 22
vsync_len = 10
vback_porch = 13
[bus]
type = 8080
width = 16
[pins]
data = 8-23
dc = 25
wr = 24
)";

inline std::string replaced(std::string text, std::string_view from, std::string_view to)
{
    EXPECT_THAT(text, HasSubstr(std::string(from)));
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

inline Config readText(const std::string &text, const std::string &presets = {},
                       Needs needs = Needs::Panel)
{
    return readConfig({"my.ini", text}, needs,
                      [&](std::string_view value) { return readPreset(value, presets); });
}

inline std::vector<std::string> mistakesOf(const std::string &text, const std::string &presets = {},
                                           Needs needs = Needs::Panel)
{
    try {
        readText(text, presets, needs);
    } catch (const ConfigError &error) {
        const auto lines = split(error.what(), "\n");
        return {lines.begin(), lines.end()};
    }
    return {};
}

/// `start` and then the ASCII `rest`, as UTF-16 or UTF-32.
inline std::string widened(std::u16string start, const std::string &rest, bool bigEndian,
                           std::size_t unitSize)
{
    start.append(rest.begin(), rest.end());
    std::string bytes;
    for (const char16_t unit : start) {
        std::string little = {static_cast<char>(unit), static_cast<char>(unit >> 8)};
        little.resize(unitSize);
        bytes += bigEndian ? std::string(little.rbegin(), little.rend()) : little;
    }
    return bytes;
}

inline std::string seed(const std::string &name)
{
    return readFile(SOURCE_ROOT "/tests/daemon/config/seeds/" + name).bytes;
}

inline Imported importText(const std::string &lines)
{
    return importConfig({"lines", lines});
}

/// On the simulator, unless the import has pins.
inline ssd::Settings settingsOfImport(const std::string &lines)
{
    const Imported imported = importText(lines);
    return readText(imported.text + (imported.hasPins ? "" : "[bus]\nport = sim\n"), {},
                    Needs::PanelAndSource)
        .settings;
}

inline std::string refusalOf(const std::string &lines)
{
    try {
        return "accepted as:\n" + importText(lines).text;
    } catch (const ssd::Error &error) {
        return error.what();
    }
}

/// A finding on that line of my.ini that has all the words.
template <typename... Words>
auto onLine(int line, Words... words)
{
    return AllOf(StartsWith("my.ini:" + std::to_string(line) + ": "), HasSubstr(words)...);
}

struct ScratchFolder {
    std::string path = testing::TempDir() + "ssdfb-config-XXXXXX";

    ScratchFolder() { EXPECT_TRUE(mkdtemp(path.data())); }
    ~ScratchFolder()
    {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::string write(const std::string &name, const std::string &text) const
    {
        std::ofstream(path + "/" + name) << text;
        return path + "/" + name;
    }
};

} // namespace ssdfb::config
