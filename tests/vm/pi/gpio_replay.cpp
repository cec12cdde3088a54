// gpio-replay: wires simulated modules to the GPIO pins of QEMU's raspi3b.
//
// Reads QEMU's trace of memory_region_ops_write on standard input. The guest's console is in that
// trace too, in order with the GPIO stores, so the guest gives the orders:
//
//   @wire CONFIG PICOSECONDS   connects a new module; each store takes this long
//   @look NAME                 writes the glass to NAME.png, and what the pins did to NAME.txt
#include <charconv>
#include <fstream>
#include <iostream>
#include <sstream>

#include <fmt/core.h>

#include "config/config.h"
#include "gpio_block.h"
#include "image/png.h"
#include "internal/simulation.h"
#include "sim/board.h"

namespace ssdfb::pi
{
namespace
{

using ssd::sim::Lines;

std::uint64_t hexAfter(std::string_view line, std::string_view label)
{
    const std::size_t at = line.find(label);
    std::uint64_t value = 0;
    if (at == line.npos ||
        std::from_chars(line.data() + at + label.size(), line.data() + line.size(), value, 16).ec !=
            std::errc())
        throw ssd::Error(fmt::format("no \"{}\" in this line of the trace: {}", label, line));
    return value;
}

Lines linesOf(const ssd::sim::Wiring &wiring, ssd::BusType bus)
{
    std::vector<int> numbers = wiring.data;
    for (const auto &[signal, line] : wiring.control)
        numbers.push_back(line);
    if (ssd::sim::isSerial(bus))
        numbers.insert(numbers.end(), {wiring.spiSelect, wiring.spiData, wiring.spiClock});

    Lines lines = 0;
    for (const int number : numbers)
        lines |= Lines{1} << number;
    return lines;
}

class Replay
{
public:
    void take(std::string_view line)
    {
        const bool isGpio = line.ends_with("'bcm2835_gpio'");
        if (!isGpio && !line.ends_with("'pl011'"))
            return;

        constexpr unsigned blockSize = 0x1000;
        const auto offset = static_cast<unsigned>(hexAfter(line, " addr 0x") % blockSize);
        const auto value = static_cast<std::uint32_t>(hexAfter(line, " value 0x"));
        if (isGpio)
            store(offset, value);
        else if (offset == 0) // the UART's data register
            print(static_cast<char>(value));
    }

private:
    void store(unsigned offset, std::uint32_t value)
    {
        touched_ |= gpio_.store(offset, value);
        ++stores_;
        drive();
    }

    void drive()
    {
        if (!board_)
            return;
        board_->drive(gpio_.levels(), gpio_.outputs() & wired_);
        board_->pass(storeTime_);
    }

    void print(char letter)
    {
        if (letter != '\n') {
            console_ += letter;
            return;
        }
        std::string order;
        std::string name;
        ssd::Picoseconds::rep picoseconds = 0;
        std::istringstream(std::exchange(console_, {})) >> order >> name >> picoseconds;
        if (order == "@wire")
            wire(loadConfig(name).settings, ssd::Picoseconds(picoseconds));
        else if (order == "@look")
            look(name);
    }

    void wire(const ssd::Settings &settings, ssd::Picoseconds storeTime)
    {
        board_.emplace(ssd::simulatedModule(settings), ssd::simulatedWiring(settings));
        wired_ = linesOf(board_->wiring(), settings.bus.type);
        storeTime_ = storeTime;
        touched_ = 0;
        stores_ = 0;
        drive();
    }

    void look(const std::string &name)
    {
        if (!board_)
            throw ssd::Error("@look came before @wire");
        board_->pass(
            std::chrono::seconds(1)); // or a small glass is drawn before the PLL has locked
        writePng(name + ".png", board_->glass());

        std::ofstream facts(name + ".txt");
        facts << fmt::format(
            "stores {}\nwrites {}\ntouched {}\noutputs {}\nhigh {}\npulled_up {}\n", stores_,
            board_->writes(), touched_, gpio_.outputs(), gpio_.levels(), gpio_.pulledUp());
        for (const ssd::sim::Violation &broken : board_->violations())
            facts << fmt::format("broken {} {}\n", broken.rule, broken.detail);
    }

    GpioBlock gpio_;
    std::string console_;
    std::optional<ssd::sim::Board> board_;
    Lines wired_ = 0;
    ssd::Picoseconds storeTime_{};
    Lines touched_ = 0;
    std::uint64_t stores_ = 0;
};

} // namespace
} // namespace ssdfb::pi

int main()
try {
    std::ios::sync_with_stdio(false);
    ssdfb::pi::Replay replay;
    for (std::string line; std::getline(std::cin, line);)
        replay.take(line);
} catch (const std::exception &error) {
    std::cerr << "gpio-replay: " << error.what() << '\n';
    return EXIT_FAILURE;
}
