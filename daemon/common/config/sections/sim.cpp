#include <algorithm>

#include <fmt/core.h>

#include "config/keys.h"
#include "internal/settings.h"
#include "internal/simulation.h"

namespace ssdfb
{
namespace config
{
namespace
{

using ssd::sim::Faults;

/// What follows a fault's name.
enum class FaultArgument { Nothing, Wire, TwoWires, Number, Time };

/// A fault with its wires as GPIOs.
struct WiredFault : SimFault {
    std::vector<int> gpios;
    ssd::sim::Lines lines = 0;
};

struct FaultKind {
    std::string_view name;
    FaultArgument argument;
    void (*apply)(Faults &all, const WiredFault &fault);
    int most = INT_MAX; ///< of a number, or of a time in seconds
};

void exchangeWires(Faults &all, const WiredFault &fault)
{
    if (all.exchanged)
        throw ssd::Error("two pairs are exchanged; the simulator takes one");
    all.exchanged = {fault.gpios[0], fault.gpios[1]};
}

void slowWires(Faults &all, const WiredFault &fault)
{
    all.shortestStrobe = std::max<ssd::Picoseconds>(all.shortestStrobe, fault.time);
}

template <ssd::sim::Lines Faults::*field>
void addLines(Faults &all, const WiredFault &fault)
{
    all.*field |= fault.lines;
}

template <bool Faults::*field>
void switchOn(Faults &all, const WiredFault &)
{
    all.*field = true;
}

template <auto field>
void setNumber(Faults &all, const WiredFault &fault)
{
    all.*field = fault.number;
}

template <double Faults::*field>
void setRate(Faults &all, const WiredFault &fault)
{
    all.*field = 1.0 / fault.number;
}

template <auto field>
void setTime(Faults &all, const WiredFault &fault)
{
    all.*field = fault.time;
}

const std::vector<FaultKind> &faultKinds()
{
    using enum FaultArgument;
    static const std::vector<FaultKind> kinds{
        {"stuck-high", Wire, addLines<&Faults::stuckHigh>},
        {"stuck-low", Wire, addLines<&Faults::stuckLow>},
        {"open", Wire, addLines<&Faults::open>},
        {"exchanged", TwoWires, exchangeWires},
        {"slow", Time, slowWires, 1},
        {"8-lines", Nothing, addLines<&Faults::open>},
        {"dc-inverted", Nothing, switchOn<&Faults::dcInverted>},
        {"reset-held", Nothing, switchOn<&Faults::resetHeld>},
        {"disconnected", Nothing, switchOn<&Faults::disconnected>},
        {"no-pll-lock", Nothing, switchOn<&Faults::pllNeverLocks>},
        {"lose-write", Number, setNumber<&Faults::dropStrobe>},
        {"double-write", Number, setNumber<&Faults::doubleStrobe>},
        {"reset-at-write", Number, setNumber<&Faults::resetAtStrobe>},
        {"reset-after", Time, setTime<&Faults::resetAfter>, 3600},
        {"lose-one-write-in", Number, setRate<&Faults::dropRate>},
        {"double-one-write-in", Number, setRate<&Faults::doubleRate>},
        {"lose-one-read-in", Number, setRate<&Faults::readDropRate>},
        {"marginal", Time, setTime<&Faults::reliableStrobe>, 1},
        {"seed", Number, setNumber<&Faults::seed>},
        {"lose-burst-end", Number, setNumber<&Faults::burstEndWords>, 6},
        {"read-latency", Time, setTime<&Faults::readLatency>, 1},
        {"reads-advance", Nothing, switchOn<&Faults::readsAdvance>},
        {"id-reads-zero", Nothing, switchOn<&Faults::idReadsZero>},
        {"read-back-differs", Nothing, switchOn<&Faults::readBackDiffers>},
        // A Pi 4's, from 200 to 500 MHz.
        {"slow-core-clock", Nothing,
         [](Faults &all, const WiredFault &) { all.slowdownAtRest = 2.5; }},
    };
    return kinds;
}

/// Throws BadValue if there is none.
const FaultKind &faultKindOf(std::string_view name)
{
    Names names;
    for (const FaultKind &kind : faultKinds())
        names.push_back(kind.name);
    return faultKinds()[parseChoice(name, names)];
}

/// A name, then its argument.
struct Fault {
    static SimFault parse(std::string_view text)
    {
        const std::string_view name = text.substr(0, text.find_first_of(" \t"));
        const std::string_view rest = trim(text.substr(name.size()));
        const FaultKind &kind = faultKindOf(name);
        const auto misuse = [&] {
            constexpr std::array wanted{"nothing after it", "one wire, such as D3",
                                        "two wires, such as D3 D5", "a number, such as 2",
                                        "a time, such as 80 ns"};
            return BadValue(fmt::format("{} takes {}", kind.name,
                                        wanted.at(static_cast<std::size_t>(kind.argument))));
        };
        if (rest.empty() != (kind.argument == FaultArgument::Nothing))
            throw misuse();

        SimFault fault{std::string(kind.name)};
        if (kind.argument == FaultArgument::Number) {
            fault.number = Integer{1, kind.most}.parse(rest);
        } else if (kind.argument == FaultArgument::Time) {
            fault.time = Duration<std::chrono::nanoseconds>::parse(rest);
            if (fault.time > std::chrono::seconds(kind.most))
                throw BadValue(fmt::format("{} takes a time of up to {} s", kind.name, kind.most));
        } else if (kind.argument != FaultArgument::Nothing) {
            for (const std::string_view wire : split(rest, " \t"))
                if (!wire.empty())
                    fault.wires.push_back(wireName(wire));
            if (fault.wires.size() != (kind.argument == FaultArgument::Wire ? 1U : 2U))
                throw misuse();
        }
        return fault;
    }

    static std::string print(const SimFault &fault)
    {
        std::string text = fault.name;
        for (const std::string &wire : fault.wires)
            text += " " + wire;
        const FaultArgument argument = faultKindOf(fault.name).argument;
        if (argument == FaultArgument::Number)
            text += " " + std::to_string(fault.number);
        return argument == FaultArgument::Time ? text + " " + printDuration(fault.time) : text;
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
                simulatedTouchAxesKey(),
            },
            {"port = sim in [bus]",
             [](const Config &config) { return config.settings.bus.port == ssd::PortType::Sim; }}};
}

} // namespace config

ssd::sim::Faults simFaultsOf(const Config &config)
{
    if (config.simFaults.empty() || config.settings.bus.port != ssd::PortType::Sim)
        return {};
    const ssd::PinSettings pins = ssd::resolve(config.settings).pins;
    const auto gpioOf = [&](const std::string &name) {
        for (const ssd::Wire &wire : ssd::wiresOf(pins))
            if (config::lower(wire.name) == name)
                return std::get<int>(wire.line);
        throw ssd::Error(fmt::format("{} is not wired; name a wire of [pins]", name));
    };

    ssd::sim::Faults all{.fromEndOfFrame = true};
    for (const SimFault &given : config.simFaults) {
        const config::FaultKind &kind = config::faultKindOf(given.name);
        if (kind.argument == config::FaultArgument::Number &&
            std::ranges::count(config.simFaults, given.name, &SimFault::name) > 1)
            throw ssd::Error(fmt::format("{} is given twice; the simulator takes one", given.name));

        config::WiredFault fault{given};
        for (std::size_t line = 8; fault.name == "8-lines" && line < pins.data.size(); ++line)
            fault.wires.push_back(fmt::format("d{}", line));
        for (const std::string &wire : fault.wires)
            fault.lines |= ssd::sim::Lines{1} << fault.gpios.emplace_back(gpioOf(wire));
        kind.apply(all, fault);
    }
    return all;
}

std::shared_ptr<ssd::sim::Board> boardFor(const Config &config)
{
    if (config.settings.bus.port != ssd::PortType::Sim)
        return {};
    auto board = std::make_shared<ssd::sim::Board>(ssd::simulatedModule(config.settings),
                                                   ssd::simulatedWiring(config.settings));
    board->inject(simFaultsOf(config));
    return board;
}

std::vector<ssd::Problem> checkSimFaults(const Config &config)
{
    if (config.simFaults.empty() ||
        std::ranges::count(ssd::check(config.settings), ssd::Severity::Error,
                           &ssd::Problem::severity))
        return {};
    try {
        simFaultsOf(config);
    } catch (const ssd::Error &error) {
        return {{ssd::Severity::Error, "sim.fault", error.what()}};
    }
    return {};
}

} // namespace ssdfb
