#include "sim/vcd_probes.h"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "base/names.h"
#include "sim/lines.h"

namespace ssd::sim
{

namespace
{

constexpr int sramAddressLines = 18;

struct ChannelAliases {
    std::string_view name;
    std::array<std::string_view, 4> others;
};

constexpr std::array channelAliases = std::to_array<ChannelAliases>({
    {"dc", {"rs", "cd", "a0"}},
    {"wr", {"rw", "we", "rwwr", "wrrw"}},
    {"rd", {"e", "en", "erd", "oe"}},
    {"cs", {"ss", "ce", "ce0", "ce1"}},
    {"reset", {"rst", "res", "rest"}},
    {"latch", {"le", "ale"}},
    {"sck", {"sclk", "clk", "scl"}},
    {"mosi", {"sdi", "sda", "si", "din"}},
});

/// Lower-case letters and digits only, without a prefix that names the display.
std::string plainChannelName(std::string_view name)
{
    std::string plain;
    for (const unsigned char character : name)
        if (std::isalnum(character))
            plain += static_cast<char>(std::tolower(character));
    for (const std::string_view prefix : {"lcd", "tft", "spi"})
        if (plain.starts_with(prefix))
            plain.erase(0, prefix.size());
    return plain;
}

/// The spellings of our name for a wire, best first: its aliases, each also marked as active low.
std::vector<std::string> spellingsOf(std::string_view name)
{
    std::vector<std::string> bare{plainChannelName(name)};
    if (const auto *known = std::ranges::find(channelAliases, name, &ChannelAliases::name);
        known != channelAliases.end())
        for (const std::string_view other : known->others)
            if (!other.empty())
                bare.emplace_back(other);

    std::vector<std::string> spellings = bare;
    for (const std::string &word : bare)
        spellings.insert(spellings.end(), {"n" + word, word + "n", word + "b", word + "x"});
    return spellings;
}

class ProbeFinder
{
public:
    explicit ProbeFinder(std::span<const VcdVariable> variables) : variables_(variables)
    {
        for (const VcdVariable &variable : variables) {
            probes_.lines[variable.identifier];
            if (variable.bits == 1)
                channels_.try_emplace(plainChannelName(variable.name), &variable, 0);
            else
                addVector(variable);
        }
    }

    VcdProbes find(const Module &module)
    {
        if (isSerial(module.bus))
            findSpi();
        else
            findData(module.latch == LatchedByte::None ? module.busWidth : 8);

        if (module.bus == BusType::Sram)
            findSram();
        else if (module.bus != BusType::Spi3Wire)
            control(Signal::Dc, true);

        if (module.bus == BusType::Intel8080 || module.bus == BusType::Motorola6800) {
            const bool intel = module.bus == BusType::Intel8080;
            control(Signal::Wr, intel);
            control(Signal::Rd, !intel && module.strobe == Strobe6800::E);
            control(Signal::Cs, !intel && module.strobe == Strobe6800::Cs);
        }
        if (module.latch != LatchedByte::None)
            control(Signal::Latch, true);
        control(Signal::Reset, false);

        if (!missing_.empty())
            refuse(module);
        return std::move(probes_);
    }

private:
    void addVector(const VcdVariable &variable)
    {
        constexpr int widestBus = 24;
        const std::string stem = plainChannelName(variable.name.substr(0, variable.name.find('[')));
        for (int bit = 0; bit < std::min(variable.bits, widestBus); ++bit)
            channels_.try_emplace(stem + std::to_string(bit), &variable, bit);
    }

    /// Gives the first of the channels that exists a line of its own.
    std::optional<int> attach(const std::vector<std::string> &spellings, bool hostDrives = true)
    {
        for (const std::string &spelling : spellings) {
            if (const auto found = channels_.find(spelling); found != channels_.end()) {
                const auto [variable, bit] = found->second;
                std::vector<Lines> &lines = probes_.lines[variable->identifier];
                lines.resize(std::max<std::size_t>(lines.size(), bit + 1));
                lines[bit] |= hostDrives ? lineBit(nextLine_) : 0;
                return nextLine_++;
            }
        }
        return {};
    }

    int require(std::string name, const std::vector<std::string> &spellings)
    {
        const std::optional<int> line = attach(spellings);
        if (!line)
            missing_.push_back(std::move(name));
        return line.value_or(0);
    }

    void control(Signal signal, bool needed)
    {
        if (const auto line = attach(spellingsOf(nameOf(signal)), signal != Signal::Wait))
            probes_.wiring.control[signal] = *line;
        else if (needed)
            missing_.emplace_back(nameOf(signal));
    }

    void findData(int count)
    {
        for (int bit = 0; bit < count; ++bit) {
            const std::string number = std::to_string(bit);
            probes_.wiring.data.push_back(
                require("d" + number, {"d" + number, "db" + number, "data" + number}));
        }
    }

    void findSpi()
    {
        probes_.wiring.spiClock = require("sck", spellingsOf("sck"));
        probes_.wiring.spiData = require("mosi", spellingsOf("mosi"));
        const std::optional<int> select = attach(spellingsOf("cs"));
        probes_.wiring.spiSelect = select ? *select : nextLine_++;
        probes_.tiedLow = select ? 0 : lineBit(probes_.wiring.spiSelect);
    }

    void findSram()
    {
        for (int bit = 0; bit < sramAddressLines; ++bit)
            if (const auto line = attach({fmt::format("a{}", bit), fmt::format("ab{}", bit)}))
                probes_.wiring.address.push_back(*line);
        for (const Signal signal : {Signal::Mr, Signal::We0, Signal::We1})
            control(signal, true);
        for (const Signal signal :
             {Signal::Rd, Signal::Cs, Signal::Wait, Signal::LatchLow, Signal::LatchHigh})
            control(signal, false);
    }

    [[noreturn]] void refuse(const Module &module) const
    {
        constexpr std::size_t shown = 32;
        std::vector<std::string> present;
        for (const VcdVariable &variable : variables_.first(std::min(variables_.size(), shown)))
            present.push_back(quotedWord(variable.name));
        throw Error(fmt::format("the {} bus needs channels named {}; rename them in the analyser. "
                                "The capture has {}{}",
                                nameOf(module.bus), fmt::join(missing_, ", "),
                                present.empty() ? "none" : "", fmt::join(present, ", ")));
    }

    std::span<const VcdVariable> variables_;
    std::map<std::string, std::pair<const VcdVariable *, int>> channels_; ///< with the bit
    std::vector<std::string> missing_;
    int nextLine_ = 0;
    VcdProbes probes_;
};

} // namespace

VcdProbes findProbes(const Module &module, std::span<const VcdVariable> variables)
{
    return ProbeFinder(variables).find(module);
}

} // namespace ssd::sim
