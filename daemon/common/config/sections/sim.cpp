#include <algorithm>

#include "config/keys.h"
#include "internal/settings.h"
#include "internal/simulation.h"

namespace ssdfb
{
namespace config
{
namespace
{

/// A kind, then its wires or its time.
struct Fault {
    using Kind = SimFault::Kind;

    Choice<Kind> kinds{{"stuck-high", "stuck-low", "open", "exchanged", "slow", "8-lines",
                        "dc-inverted", "reset-held", "disconnected", "no-pll-lock"}};

    SimFault parse(std::string_view text) const
    {
        const std::string_view name = text.substr(0, text.find_first_of(" \t"));
        const std::string_view rest = trim(text.substr(name.size()));
        SimFault fault{kinds.parse(name)};
        if (fault.kind == Kind::Slow) {
            fault.shortestStrobe = Duration<std::chrono::nanoseconds>::parse(rest);
            if (fault.shortestStrobe > std::chrono::seconds(1))
                throw BadValue("slow takes a strobe of up to 1 s, as in slow 80 ns");
            return fault;
        }

        for (const std::string_view wire : split(rest, " \t"))
            if (!wire.empty())
                fault.wires.push_back(wireName(wire));
        const std::size_t wanted = fault.kind == Kind::Exchanged ? 2 : fault.kind < Kind::Slow;
        if (fault.wires.size() != wanted)
            throw BadValue(fmt::format("{} takes {}", kinds.print(fault.kind),
                                       std::array{"nothing after it", "one wire, such as D3",
                                                  "two wires, such as D3 D5"}[wanted]));
        return fault;
    }

    std::string print(const SimFault &fault) const
    {
        std::string text = kinds.print(fault.kind);
        for (const std::string &wire : fault.wires)
            text += " " + wire;
        return fault.kind == Kind::Slow ? text + " " + printDuration(fault.shortestStrobe) : text;
    }

    static std::string wireName(std::string_view text)
    {
        std::string name = lower(text);
        const bool numbered = name.size() > 1 && (name[0] == 'd' || name[0] == 'a') &&
                              std::all_of(name.begin() + 1, name.end(), isDigit);
        if (!numbered && std::ranges::count(ssd::names<ssd::Signal>, name) == 0)
            throw BadValue(excerpt(text) + " is no wire; name one as ssdfb check does, such as D3 "
                                           "or dc");
        return name;
    }
};

} // namespace

Section simSection()
{
    const auto ownKey = keysOf([](auto &config) { return &config; });
    const auto key = keysOf([](auto &config) { return &config.settings.sim; });
    return {"sim",
            {
                ownKey("png", &Config::simPng, Text{}),
                key("host", &ssd::SimSettings::host, Choice<ssd::Host>{}),
                ownKey("fault", &Config::simFaults, List<Fault>{}),
            },
            {"port = sim in [bus]",
             [](const Config &config) { return config.settings.bus.port == ssd::PortType::Sim; }}};
}

} // namespace config

namespace
{

/// Throws if a fault names a wire that the settings lack.
ssd::sim::Faults faultsOnBoard(const std::vector<SimFault> &faults, const ssd::Settings &settings)
{
    const ssd::PinSettings pins = ssd::resolve(settings).pins;
    const auto gpioOf = [&](const std::string &name) {
        for (const ssd::Wire &wire : ssd::wiresOf(pins))
            if (config::lower(wire.name) == name)
                return std::get<int>(wire.line);
        throw ssd::Error(fmt::format("{} is not wired; name a wire of [pins]", name));
    };
    const auto bitOf = [&](const std::string &name) { return ssd::sim::Lines{1} << gpioOf(name); };

    ssd::sim::Faults all;
    for (const auto &[kind, wires, shortestStrobe] : faults) {
        using enum SimFault::Kind;
        all.stuckHigh |= kind == StuckHigh ? bitOf(wires[0]) : 0;
        all.stuckLow |= kind == StuckLow ? bitOf(wires[0]) : 0;
        all.open |= kind == Open ? bitOf(wires[0]) : 0;
        for (std::size_t line = 8; kind == EightLines && line < pins.data.size(); ++line)
            all.open |= bitOf(fmt::format("d{}", line));
        if (kind == Exchanged && all.exchanged)
            throw ssd::Error("two pairs are exchanged; the simulator takes one");
        if (kind == Exchanged)
            all.exchanged = {gpioOf(wires[0]), gpioOf(wires[1])};
        all.shortestStrobe = std::max<ssd::Picoseconds>(all.shortestStrobe, shortestStrobe);
        all.dcInverted |= kind == DcInverted;
        all.resetHeld |= kind == ResetHeld;
        all.disconnected |= kind == Disconnected;
        all.pllNeverLocks |= kind == NoPllLock;
    }
    return all;
}

} // namespace

std::shared_ptr<ssd::sim::Board> boardFor(const Config &config)
{
    if (config.settings.bus.port != ssd::PortType::Sim)
        return {};
    auto board = std::make_shared<ssd::sim::Board>(ssd::simulatedModule(config.settings),
                                                   ssd::simulatedWiring(config.settings));
    board->inject(faultsOnBoard(config.simFaults, config.settings));
    return board;
}

std::vector<ssd::Problem> checkSimFaults(const std::vector<SimFault> &faults,
                                         const ssd::Settings &settings, bool forDaemon)
{
    const auto problem = [](ssd::Severity severity, const std::string &message) {
        return std::vector<ssd::Problem>{{severity, "sim.fault", message}};
    };
    if (faults.empty() || settings.bus.port != ssd::PortType::Sim ||
        std::ranges::count(ssd::check(settings), ssd::Severity::Error, &ssd::Problem::severity))
        return {};
    try {
        faultsOnBoard(faults, settings);
    } catch (const ssd::Error &error) {
        return problem(ssd::Severity::Error, error.what());
    }
    if (forDaemon)
        return problem(ssd::Severity::Warning,
                       "the daemon's module stays sound; faults are for probe, pattern and play");
    return {};
}

} // namespace ssdfb
