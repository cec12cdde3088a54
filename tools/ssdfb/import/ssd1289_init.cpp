#include <charconv>

#include <fmt/format.h>

#include "config/values.h"
#include "import/init_sequence.h"
#include "internal/ssd1289_registers.h"

namespace ssdfb::config
{

namespace
{

constexpr List<Integer> registerValues{{0, 0xffff, 4}};

void importDriverOutput(InitSequence &init, Draft &draft)
{
    using namespace ssd::ssd1289;
    using namespace driver_output;
    const auto output = takeCommand(init, Register::DriverOutput, 1);
    if (!output)
        return;
    const int value = output->values.front();
    draft.set("panel.bgr", Boolean::print(value & bgr));
    draft.setIf("ssd1289.normally_black", !(value & rev));
    draft.setIf("ssd1289.flip_vertical", !(value & tb));
    if ((value & ~(bgr | rev | tb)) != glass.height - 1)
        draft.note("not carried over: the bits of init's 01h other than REV, BGR and TB");
}

/// The key takes every register of its table, so a part of one becomes extra writes.
void importTable(InitSequence &init, const std::string &setting,
                 std::initializer_list<int> registers, Draft &draft)
{
    std::vector<std::pair<int, int>> writes;
    for (const int index : registers)
        if (const auto written = takeCommand(init, index, 1))
            writes.emplace_back(index, written->values.back() & 0xffff);

    std::vector<int> values;
    for (const auto &[index, value] : writes) {
        if (writes.size() == registers.size())
            values.push_back(value);
        else
            addExtraWrite(index, {value}, draft);
    }
    if (!values.empty())
        draft.set(setting, registerValues.print(values));
}

/// Empty if a word is no hexadecimal number.
std::vector<int> curveFields(std::string text)
{
    for (std::size_t at = 0; (at = text.find("\\n", at)) != std::string::npos;)
        text.replace(at, 2, " ");
    std::vector<int> fields;
    for (std::string_view word : split(text, " ,;")) {
        if (word.empty())
            continue;
        word.remove_prefix(word.starts_with("0x") ? 2 : 0);
        const char *end = word.data() + word.size();
        if (const auto [stop, error] = std::from_chars(word.data(), end, fields.emplace_back(), 16);
            stop != end || error != std::errc())
            return {};
    }
    return fields;
}

int entryModeOf(const InitSequence &init)
{
    constexpr int afterReset = 0x6830;
    const auto mode = init.find(static_cast<int>(ssd::ssd1289::Register::EntryMode));
    return mode == init.end() || mode->second.empty() ? afterReset : mode->second.back();
}

/// These only shape the waveforms on the LCD, so the user may safely try the old values.
void offerWaveforms(InitSequence &init, Draft &draft)
{
    using enum ssd::ssd1289::Register;
    constexpr std::pair<ssd::ssd1289::Register, int> ours[] = {
        {DriveAc, 0x0600}, {FrameCycle, 0x5308}, {VerticalPorch, 0x0103}};
    std::vector<std::string> writes;
    for (const auto &[index, value] : ours) {
        if (const auto old = takeCommand(init, index, 1); old && old->values.back() != value)
            writes.push_back(printWrite(static_cast<int>(index), {old->values.back() & 0xffff}));
    }
    if (!writes.empty())
        draft.note(
            "if the picture flickers, add the old driver's timing to extra_writes in [panel]: {}",
            fmt::join(writes, ", "));
}

} // namespace

bool isLandscape(const InitSequence &init)
{
    constexpr int byColumns = 1 << 3; // AM
    return (entryModeOf(init) & byColumns) != 0;
}

void importEntryMode(const InitSequence &init, Draft &draft)
{
    using namespace ssd::ssd1289::entry_mode;
    const int mode = entryModeOf(init);
    setOrientation(
        Orientation::ofScan(isLandscape(init), !(mode & rightwards), !(mode & downwards)), draft);
}

void importSsd1289Init(InitSequence init, Draft &draft)
{
    using enum ssd::ssd1289::Register;
    importDriverOutput(init, draft);
    importTable(init, "ssd1289.power", {0x03, 0x0c, 0x0d, 0x0e, 0x1e}, draft);
    importTable(init, "ssd1289.gamma", {0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x3a, 0x3b},
                draft);
    offerWaveforms(init, draft);
    takeCommand(init, RamData, 0);
    noteLeftOver(init, ssd::Chip::Ssd1289, draft);
}

bool importSsd1289Gamma(std::string curves, Draft &draft)
{
    // The positive curve, then the negative. Each has VR0, VR1, PR0, PR1 and PK0 to PK5.
    constexpr int vr = 0, pr = 2, pk = 4, negative = 10;
    const std::vector<int> fields = curveFields(std::move(curves));
    if (std::ssize(fields) != 2 * negative)
        return false;

    const auto pair = [&](int first, int mask) {
        return (fields[first + 1] & mask) << 8 | (fields[first] & mask);
    };
    std::vector<int> values;
    for (const int curve : {0, negative})
        for (const int first : {pk, pk + 2, pk + 4, pr})
            values.push_back(pair(curve + first, 0x07));
    values.insert(values.end(), {pair(vr, 0x1f), pair(negative + vr, 0x1f)});
    draft.set("ssd1289.gamma", registerValues.print(values));
    return true;
}

} // namespace ssdfb::config
