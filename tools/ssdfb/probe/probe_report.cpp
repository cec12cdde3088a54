#include "probe/probe_report.h"

#include "base/names.h"
#include "base/pi_pinout.h"
#include "internal/settings.h"

namespace ssdfb::diagnosis
{

Verdict ProbeReport::verdict() const
{
    return findings_.empty() ? Verdict::Unknown
                             : std::ranges::max(findings_, {}, &Finding::verdict).verdict;
}

std::string ProbeReport::wire(const std::string &name) const
{
    const std::vector<ssd::Wire> all = ssd::wiresOf(pins_);
    const auto found = std::ranges::find(all, name, &ssd::Wire::name);
    if (found == all.end())
        return name;
    const auto pin = ssd::onPiHeader(pins_) ? ssd::headerPin(found->line) : std::nullopt;
    return fmt::format("{} ({}{})", name, ssd::inWords(found->line),
                       pin ? fmt::format(", header pin {}", *pin) : "");
}

std::string ProbeReport::wire(ssd::Signal signal) const
{
    return wire(std::string(ssd::nameOf(signal)));
}

std::string ProbeReport::wires(const std::vector<ssd::Signal> &signals) const
{
    std::vector<std::string> named;
    for (const ssd::Signal signal : signals)
        if (pins_.control.contains(signal))
            named.push_back(wire(signal));
    return allOf(named);
}

std::string ProbeReport::dataLines(Word lines) const
{
    std::vector<std::string> named;
    for (int line = 0; lines >> line != 0; ++line)
        if (lines >> line & 1)
            named.push_back(wire(fmt::format("D{}", line)));
    return allOf(named);
}

std::string allOf(const std::vector<std::string> &items)
{
    std::string text;
    for (const std::string &item : items)
        text += (text.empty() ? "" : &item == &items.back() ? " and " : ", ") + item;
    return text;
}

} // namespace ssdfb::diagnosis
