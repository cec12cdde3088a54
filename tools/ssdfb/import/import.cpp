#include "import/import.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "config/keys.h"
#include "config/other_chips.h"
#include "config/reader.h"
#include "import/parameters.h"
#include "import/vendor_code.h"

namespace ssdfb::config
{

namespace
{

std::string whyNothingIsFound(const Lines &lines)
{
    for (const std::string &line : lines) {
        for (const auto word : split(line, " _=,:;.\"'()<>/")) {
            const bool touch = isAmong(lower(word), "ads7846 xpt2046");
            if (const auto advice =
                    word.size() > 4 && !touch ? adviceOnOtherChip(word) : std::nullopt)
                return "found no start-up code of a chip that ssdfb drives: " + *advice;
        }
    }
    return "found no parameters of fbtft, and no start-up code of an SSD1289 or SSD196x; give "
           "modprobe or dtoverlay lines, the source of a device tree, or a vendor's C file "
           "together with its header";
}

/// Returns what the lines were.
std::string_view importLines(const Lines &lines, Draft &draft)
{
    const auto take = [&](Parameters parameters) {
        const bool any = !parameters.left().empty();
        if (any)
            importParameters(std::move(parameters), draft);
        return any;
    };
    for (const Hash hash : {Hash::Comment, Hash::Prompt}) {
        if (take(readOverlayLines(lines, hash, draft)))
            return "the fbtft overlay";
        if (take(readModuleLines(lines, hash, draft)))
            return "fbtft's module parameters";
        if (hash == Hash::Comment && take(readDeviceTree(lines, draft)))
            return "a device tree";
        if (hash == Hash::Comment && importVendorCode(lines, draft))
            return "start-up code";
    }
    if (take(readBareParameters(lines, draft)))
        return "fbtft's module parameters";
    throw ssd::Error(whyNothingIsFound(lines));
}

std::string iniTextOf(const Draft &draft)
{
    std::string text;
    for (const auto &section : sections()) {
        std::string header = fmt::format("\n[{}]\n", section.name);
        for (const auto &key : section.keys) {
            const auto value = draft.values.find(fmt::format("{}.{}", section.name, key.name));
            if (value != draft.values.end())
                text +=
                    fmt::format("{}{} = {}\n", std::exchange(header, {}), key.name, value->second);
        }
    }
    return text;
}

} // namespace

Imported importConfig(const File &file)
{
    requireSmall(file);
    if (file.bytes.starts_with("\xd0\x0d\xfe\xed"))
        throw ssd::Error(
            "this is a compiled device tree; run 'dtc -I dtb -O dts FILE | ssdfb import'");

    Draft draft;
    const auto origin = importLines(withoutMarkup(file), draft);
    draft.set("source.type", "display");
    const auto body = iniTextOf(draft);
    try {
        readConfig({"", body}, Needs::PanelAndSource, {});
    } catch (const ConfigError &mistakes) {
        for (const auto line : split(mistakes.what(), "\n"))
            draft.note("still to do: {}", line.substr(line.find(' ') + 1));
    }

    std::string comments = fmt::format("; Imported from {}.\n", origin);
    for (const auto &note : draft.notes)
        comments += fmt::format("; - {}\n", note);
    return {comments + body, draft.notes, body.find("[pins]") != std::string::npos};
}

} // namespace ssdfb::config
