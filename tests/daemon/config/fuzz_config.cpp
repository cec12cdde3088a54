// A libFuzzer target. Its seeds are in seeds/, and the ordinary tests run them too.
#include "fuzz_config.h"

#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "config/reader.h"
#include "config/text.h"
#include "import/import.h"

namespace ssdfb::config
{

namespace
{

std::string unsafeToShow(const std::string &text)
{
    for (const auto line : split(text, "\n")) {
        if (!isPrintable(line))
            return "a control character is shown in: " + escaped(line);
    }
    return {};
}

std::string brokenByConfig(const std::string &bytes, const std::string &preset)
{
    const auto presets = [&](std::string_view) { return File{"preset.ini", preset}; };
    Config config;
    try {
        config = readConfig({"fuzz.ini", bytes}, Needs::Panel, presets);
    } catch (const ConfigError &error) {
        return unsafeToShow(error.what());
    }
    const auto text = describe(config);
    if (!sameSettings(readConfig({"again.ini", text}, Needs::Panel, presets), config))
        return "this reads back to other settings:\n" + text;
    return unsafeToShow(text);
}

std::string brokenByImport(const std::string &bytes)
{
    try {
        const std::string text = importConfig({"fuzz", bytes}).text;
        return text.find("\nchip = ssd") == std::string::npos ? "no chip in:\n" + text
                                                              : unsafeToShow(text);
    } catch (const ssd::Error &error) {
        return unsafeToShow(error.what());
    }
}

} // namespace

bool sameSettings(const Config &a, const Config &b)
{
    return a.settings == b.settings && a.source == b.source && a.service == b.service &&
           a.simPng == b.simPng;
}

std::string brokenPromise(const std::string &bytes)
{
    return brokenByConfig(bytes, "[panel]\nchip = ssd1289\n[bus]\nwidth = 16\n") +
           brokenByConfig("[panel]\npreset = any\n[bus]\nport = sim\n", bytes) +
           brokenByImport(bytes);
}

} // namespace ssdfb::config

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    const auto broken = ssdfb::config::brokenPromise({data, data + size});
    if (!broken.empty()) {
        std::fputs(broken.c_str(), stderr);
        std::abort();
    }
    return 0;
}
