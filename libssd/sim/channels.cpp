#include "sim/channels.h"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "base/names.h"

namespace ssd::sim
{

std::vector<Channel> channelsOf(const Module &module, const Wiring &wiring)
{
    std::vector<Channel> channels;
    const auto add = [&](std::string_view name, int line) {
        if (line < 0 || line >= std::numeric_limits<Lines>::digits)
            throw Error(fmt::format("{} is on line {}; the simulator has 0 to 63", name, line));
        if (const auto other = std::ranges::find(channels, line, &Channel::line);
            other != channels.end())
            throw Error(fmt::format("{} and {} are both on line {}", other->name, name, line));
        channels.push_back({std::string(name), line});
    };

    if (isSerial(module.bus)) {
        add("sck", wiring.spiClock);
        add("mosi", wiring.spiData);
        add(wiring.control.contains(Signal::Cs) ? "ce" : "cs", wiring.spiSelect);
    } else {
        for (int bit = 0; const int line : wiring.data)
            add(fmt::format("d{}", bit++), line);
    }
    for (int bit = 0; const int line : wiring.address)
        add(fmt::format("a{}", bit++), line);
    for (const auto &[signal, line] : wiring.control)
        if (!isTouch(signal) || std::ranges::count(wiring.data, line) == 0) // else it is shared
            add(nameOf(signal), line);
    return channels;
}

} // namespace ssd::sim
