// SSD190x modules and their wirings, and what a trace says of them.
#pragma once

#include <sstream>

#include "lit_panel.h"

namespace ssd::test
{

enum class Scheme { Latches, LatchesAndWait, Direct, DirectAndWait, LittleWindow, BigWindow };

constexpr Scheme allSchemes[] = {Scheme::Latches,       Scheme::LatchesAndWait, Scheme::Direct,
                                 Scheme::DirectAndWait, Scheme::LittleWindow,   Scheme::BigWindow};

/// On the simulator's own pins, which are those of LatchesAndWait. The blanks are 64 clocks
/// and 8 lines.
inline Settings ssd190x(Size glass = {64, 32}, std::optional<int> depth = {},
                        Chip chip = Chip::Ssd1906)
{
    return {.panel = {.chip = chip, .width = glass.width, .height = glass.height, .depth = depth},
            .timing = {48_MHz, 6_MHz, 16, 8, 40, 3, 2, 3},
            .bus = {.type = BusType::Sram, .port = PortType::Sim}};
}

inline Settings inWindow(Settings settings, bool bigEndian, const std::string &device = "/dev/uio0")
{
    using enum Ssd190xSettings::ByteOrder;
    settings.bus.device = device;
    settings.ssd190x.byteOrder = bigEndian ? Big : Little;
    return settings;
}

/// Takes the lines from GPIO 0 up. `optional` are those of RD#, CS# and RESET# that are wired.
inline Settings wiredAs(Scheme scheme, Settings settings, int addressLines,
                        std::vector<Signal> optional = {Signal::Rd, Signal::Cs, Signal::Reset})
{
    using enum Scheme;
    using enum Signal;
    if (scheme == LittleWindow || scheme == BigWindow)
        return inWindow(settings, scheme == BigWindow);

    std::vector<Signal> signals = std::move(optional);
    signals.insert(signals.end(), {Mr, We0, We1});
    if (scheme == LatchesAndWait || scheme == DirectAndWait)
        signals.push_back(Wait);
    if (scheme == Latches || scheme == LatchesAndWait) {
        signals.insert(signals.end(), {LatchLow, LatchHigh});
        addressLines -= 16;
    }
    int line = 0;
    while (line < 16)
        settings.pins.data.emplace_back(line++);
    for (const Signal signal : signals)
        settings.pins.control[signal] = line++;
    while (std::ssize(settings.pins.address) < addressLines)
        settings.pins.address.emplace_back(line++);
    return settings;
}

/// Follows the `reg`, `mem` and `wait_us` lines of a board's trace.
class Tap
{
public:
    struct Write {
        int address;
        int value;
        std::chrono::microseconds idle; ///< all the waits before it
    };

    explicit Tap(sim::Board &board) : board_(board) { board_.traceTo(&text_); }
    ~Tap() { board_.traceTo(nullptr); }

    /// Takes in the lines since the last call.
    Tap &read()
    {
        board_.traceTo(&text_);
        std::istringstream lines(text_.str());
        text_.str("");
        for (std::string line; std::getline(lines, line);) {
            std::istringstream words(line);
            std::string keyword;
            int first = 0;
            words >> keyword;
            words >> (keyword == "wait_us" ? std::dec : std::hex) >> first;
            if (keyword == "wait_us")
                idle_ += first * 1us;
            for (int value = 0; words >> value;) {
                if (keyword == "reg") {
                    // The driver writes each byte or word twice.
                    const auto same = [&](const Write &write) {
                        return write.address == first && write.value == value;
                    };
                    if (registers.empty() || !same(registers.back()))
                        registers.push_back({first, value, idle_});
                } else {
                    ram[first++] = value & 0xff;
                    ram[first++] = value >> 8;
                }
            }
        }
        return *this;
    }

    std::vector<Write> registers;
    std::map<int, int> ram; ///< by the byte

private:
    sim::Board &board_;
    std::ostringstream text_;
    std::chrono::microseconds idle_{};
};

class Ssd190xPanel : public LitPanel
{
protected:
    /// Consecutive registers as one number, lowest byte first.
    int reg(int address, int bytes = 1)
    {
        int value = 0;
        for (int shift = 0; const int byte : use<Readback>().readRegister(address, bytes)) {
            value |= byte << shift;
            shift += 8;
        }
        return value;
    }

    sim::Lines lineOf(Signal signal) const
    {
        return sim::Lines{1} << rig->board.wiring().control.at(signal);
    }
};

/// The text of the Error that `action` throws.
template <typename Action>
std::string errorOf(Action action)
{
    try {
        action();
    } catch (const Error &error) {
        return error.what();
    }
    return "no error";
}

} // namespace ssd::test
