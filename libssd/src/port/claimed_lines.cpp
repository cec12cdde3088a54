#include "port/claimed_lines.h"

#include <algorithm>
#include <limits>
#include <set>

#include <fmt/core.h>

#include "base/text.h"

namespace ssd
{
namespace
{

int lineNumber(const GpioChip &chip, const Line &line)
{
    if (const auto *name = std::get_if<std::string>(&line)) {
        if (const auto number = chip.findLine(*name))
            return *number;
        throw Error(fmt::format("{} has no line named {}; gpioinfo lists its names", chip.label(),
                                inQuotes(*name)));
    }
    const int number = std::get<int>(line);
    if (number >= chip.lineCount())
        throw Error(fmt::format("{} has no line {}; its lines are 0 to {}", chip.label(), number,
                                chip.lineCount() - 1));
    return number;
}

} // namespace

std::vector<int> LineNumbers::lines() const
{
    std::vector<int> all = data;
    all.insert(all.end(), address.begin(), address.end());
    for (const Control &wire : control)
        all.push_back(wire.line);
    return all;
}

LineNumbers findWires(const GpioChip &chip, const PinSettings &pins, const RestingMode &rest)
{
    LineNumbers wires;
    for (const Line &line : pins.data)
        wires.data.push_back(lineNumber(chip, line));
    for (const Line &line : pins.address)
        wires.address.push_back(lineNumber(chip, line));
    for (const auto &[signal, line] : pins.control)
        wires.control.push_back({signal, lineNumber(chip, line), rest(signal)});

    std::set<int> seen;
    for (const int line : wires.lines()) {
        if (!seen.insert(line).second)
            throw Error(fmt::format("GPIO {} is given twice, by its name and by its number; give "
                                    "each wire a line of its own",
                                    line));
        if (const auto consumer = chip.consumer(line))
            throw Error(fmt::format("GPIO {} is held by {}; stop that program or remove its "
                                    "overlay, or move the wire to another pin",
                                    line, inQuotes(*consumer)));
    }
    return wires;
}

ClaimedLines::ClaimedLines(GpioChip &chip, const LineNumbers &wires)
{
    const std::vector<int> lines = wires.lines();
    const bool byNumber = std::ranges::all_of(
        lines, [](int line) { return line < std::numeric_limits<Pins>::digits; });
    const auto bitOf = [&](int line) {
        return byNumber ? line : static_cast<int>(std::ranges::find(lines, line) - lines.begin());
    };
    const auto groupOf = [&](std::vector<int> group) {
        std::ranges::transform(group, group.begin(), bitOf);
        return PinGroup(std::move(group));
    };
    pins_.data = groupOf(wires.data);
    pins_.address = groupOf(wires.address);

    if (!wires.data.empty())
        data_ = chip.request(wires.data, LineMode::Input);

    // CS# goes first, so that the chip ignores the edges that the other lines make on their way.
    auto control = wires.control;
    std::stable_partition(control.begin(), control.end(),
                          [](auto &wire) { return wire.signal == Signal::Cs; });
    for (const auto &[signal, line, rest] : control) {
        const Pins pin = Pins{1} << bitOf(line);
        pins_.control.at(static_cast<std::size_t>(signal)) = pin;
        resting_ |= rest == LineMode::OutputHigh ? pin : 0;
        control_.push_back({pin, chip.request({&line, 1}, rest)});
    }

    if (!wires.address.empty())
        address_ = chip.request(wires.address, LineMode::OutputLow);
}

ClaimedLines::~ClaimedLines()
{
    try {
        releaseData();
    } catch (const Error &) {
        // The GPIO chip has gone, and drives nothing.
    }
}

void ClaimedLines::write(Pins levels, Pins changed)
{
    if (changed & pins_.data.all())
        data_->set(pins_.data.gather(levels));
    if (changed & pins_.address.all())
        address_->set(pins_.address.gather(levels));
    for (const auto &[pin, request] : control_)
        if (changed & pin)
            request->set(levels & pin ? 1 : 0);
}

Pins ClaimedLines::read(Pins wanted)
{
    Pins levels = wanted & pins_.data.all() ? pins_.data.spread(data_->get()) : 0;
    for (const auto &[pin, request] : control_)
        if (wanted & pin && request->get())
            levels |= pin;
    return levels & wanted;
}

void ClaimedLines::releaseData()
{
    if (data_)
        data_->makeInputs();
}

void ClaimedLines::driveData(Pins levels)
{
    if (data_)
        data_->makeOutputs(pins_.data.gather(levels));
}

} // namespace ssd
