// What the driver makes of some settings.
#pragma once

#include <ssd/settings.h>

namespace ssd
{

/// The settings with every default filled in. Throws an Error that lists their errors.
Settings resolve(const Settings &settings);

/// Whether a key of [bus], other than type, port and pacing, has a meaning on this bus.
bool busTakes(BusType type, std::string_view key);

/// One wire between host and module.
struct Wire {
    std::string key;  ///< in [pins]
    std::string name; ///< such as "D3" or "dc"
    Line line;
};

std::vector<Wire> wiresOf(const PinSettings &pins);

/// Such as "GPIO 25", or a line's name in quotes.
std::string inWords(const Line &line);

struct Fact {
    std::string name;
    std::string value;
};

/// The clocks and rates that resolved settings give on this host.
std::vector<Fact> summarize(const Settings &resolved);

} // namespace ssd
