// What is read from the chip.
#include "chip/arguments.h"
#include "chip/ssd196x/controller.h"
#include "chip/ssd196x/lcd_registers.h"

namespace ssd::ssd196x
{
namespace
{

struct Query {
    int command;
    int parameters;
};

/// The get commands of section 8. Any other would do something, and must not be sent as a read.
constexpr Query queries[] = {
    {0x0a, 1}, {0x0b, 1}, {0x0d, 1}, {0x0e, 1}, {0x45, 2}, {0xa1, 5}, // modes, scan line, ID
    {0xb1, 7}, {0xb5, 8}, {0xb7, 7},                                  // the glass
    {0xb9, 2}, {0xbb, 1}, {0xbd, 4}, {0xbf, 7},                       // GPIO, tone, PWM
    {0xc1, 7}, {0xc3, 7}, {0xc5, 7}, {0xc7, 7},                       // generators
    {0xc9, 2}, {0xcb, 2}, {0xcd, 2}, {0xcf, 2},                       // their truth tables
    {0xd1, 1}, {0xd5, 9},                                             // dynamic backlight
    {0xe3, 3}, {0xe4, 1}, {0xe7, 3}, {0xf1, 1},                       // clocks, pixel format
};

} // namespace

bool Ssd196x::answers()
{
    return io_.read<deviceId.size()>(Command::ReadDdb) == deviceId;
}

bool Ssd196x::pllLocked()
{
    return io_.read<1>(Command::GetPllStatus)[0] & pll::locked;
}

Ssd196x::Setup Ssd196x::readSetup()
{
    return {io_.read<7>(Command::GetLcdMode), io_.read<1>(Command::GetPixelDataInterface)[0]};
}

bool Ssd196x::holdsItsSetup()
{
    bool holds = false;
    io_.goSlowly();
    io_.whileAwake([&] {
        holds = passesWithRetries([&] {
            return answers() == answered_ &&
                   (answered_ != true || (pllLocked() && readSetup() == setup_));
        });
    });
    io_.goQuickly();
    return holds;
}

std::vector<int> Ssd196x::id()
{
    return readRegister(static_cast<int>(Command::ReadDdb), deviceId.size());
}

std::vector<int> Ssd196x::readRegister(int index, int count)
{
    const auto *query = std::ranges::find(queries, index, &Query::command);
    if (query == std::end(queries))
        throw Error(fmt::format("{:#04x} is none of the chip's get commands", index));
    requireWithin("the count of parameters", count, 1, query->parameters);

    std::vector<int> answer(query->parameters);
    io_.goSlowly();
    io_.whileAwake([&] { io_.read(static_cast<Command>(index), answer); });
    io_.goQuickly();
    answer.resize(count);
    return answer;
}

std::vector<std::uint32_t> Ssd196x::readPixels(const Rect &area)
{
    requireInside(area, {*settings_.panel.width, *settings_.panel.height});
    std::vector<std::uint32_t> pixels;
    io_.whileAwake([&] { pixels = ram_.read(area); });
    return pixels;
}

/// Section 9.31 leaves open whether lines count from the sync pulse or from the first row.
Scan::Traits Ssd196x::traits() const
{
    const LcdTiming glass = inClocks(lcdTimingOf(settings_), settings_.panel.type);
    return {.totalLines = glass.vertical.total(),
            .lineTime = periods(glass.horizontal.total(), actualPixelClock(settings_)),
            .costTime = io_.bus().wordTime() / 2,
            .readDoubt = *settings_.timing.vsyncLen + *settings_.timing.vbackPorch};
}

std::optional<int> Ssd196x::readLine()
{
    const auto [high, low] = io_.read<2>(Command::GetScanline);
    const Axis frame = lcdTimingOf(settings_).vertical;
    const int line = high << 8 | low;
    if (line >= frame.total())
        return {};
    return line - frame.sync - frame.backPorch;
}

} // namespace ssd::ssd196x
