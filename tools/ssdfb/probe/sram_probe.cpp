#include "probe/sram_probe.h"

#include <bit>

#include <fmt/format.h>

#include "base/names.h"
#include "base/system.h"
#include "internal/chip_facts.h"
#include "internal/ssd190x_registers.h"
#include "probe/symptoms.h"
#include "probe/write_cycle.h"

namespace ssdfb::diagnosis
{
namespace
{

class SramBurstTest final : public BurstTest
{
public:
    explicit SramBurstTest(ssd::RawModule &module) : module_(module) {}

    Duration write(std::chrono::nanoseconds cycle) override
    {
        const int count = std::min(4096, ssd::ssd190x::reachableRam(module_.settings()) / 2);
        const std::vector<Word> wide = togglingWords(count, 16, seed_++);
        words_.assign(wide.begin(), wide.end());
        bus_.reset();
        bus_ = module_.openSramBus({ssd::RawTiming::ChipClock::Running, cycle});
        const auto start = bus_->now();
        bus_->write(ssd::Space::Ram, 0, words_);
        return {bus_->now() - start, words_.size()};
    }

    bool readsBack() override
    {
        int at = 0;
        return std::ranges::all_of(words_, [&](std::uint16_t word) {
            return bus_->read(ssd::Space::Ram, 2 * at++) == word;
        });
    }

private:
    ssd::RawModule &module_;
    std::unique_ptr<ssd::RawSramBus> bus_;
    std::vector<std::uint16_t> words_;
    unsigned seed_ = 0;
};

class SramCheck
{
public:
    SramCheck(ssd::RawModule &module, ProbeReport &report)
        : module_(module), settings_(module.settings()), report_(report)
    {
    }

    void run()
    {
        const ssd::RawTiming slow{ssd::RawTiming::ChipClock::Unknown, cautiousCycleFor(settings_)};
        // The registers come first, since the driver's set-up could stray on bad wires.
        if (!registersWork(*module_.openSramBus(slow)))
            return;
        module_.wakeChip(slow.writeCycle);
        const bool wiresWork = ramWorks(*module_.openSramBus(slow));
        if (wiresWork && !settings_.bus.device) {
            SramBurstTest test(module_);
            checkWriteCycle(test, {}, settings_, report_);
        }
        module_.resetChip(slow.writeCycle);
    }

private:
    using Space = ssd::Space;
    using Signal = ssd::Signal;

    static constexpr int width = 16;
    static constexpr Word allLines = lowBits(width);

    int everyAddressLine() const
    {
        return static_cast<int>(std::bit_ceil<Word>(ssd::ssd190x::reachableRam(settings_))) - 1;
    }

    bool registersWork(ssd::RawSramBus &bus)
    {
        using namespace ssd::ssd190x;
        const auto oddByte = [&](Register which) {
            const int word = bus.read(Space::Registers, which.address - 1);
            return bus.byteOrder() == std::endian::little ? word >> 8 : word & 0xff;
        };
        const std::pair id(oddByte(reg::bufferSize), oddByte(reg::productCode) >> productCodeShift);

        const ssd::Chip chip = settings_.panel.chip;
        const ssd::Chip other =
            chip == ssd::Chip::Ssd1905 ? ssd::Chip::Ssd1906 : ssd::Chip::Ssd1905;
        if (id == idOf(other))
            report_.add(Verdict::Faulty, "the chip is an {0}: set chip = {0}", ssd::nameOf(other));
        else if (id != idOf(chip))
            report_.add(Verdict::Faulty,
                        "the RAM size and product code read {:02X} {:02X}, not {:02X} {:02X}. Look "
                        "at the chip's supply, clock and CF straps, at {}",
                        id.first, id.second, idOf(chip).first, idOf(chip).second,
                        suspects({Signal::Reset, Signal::Cs, Signal::Rd, Signal::Mr, Signal::Wait},
                                 0xff00, everyAddressLine()));
        if (report_.faulty())
            return false;

        report_.add(Verdict::Passed, "the chip answers with the ID of an {}", ssd::nameOf(chip));
        return carriesData(bus, Space::Registers, reg::scratchPad.address) && lanesWork(bus);
    }

    /// Sets one byte of the scratch pad, which holds 0. Lines that have changed lanes stand out.
    bool lanesWork(ssd::RawSramBus &bus)
    {
        const int address = ssd::ssd190x::reg::scratchPad.address;
        bus.writeByte(Space::Registers, address, 0xff);
        const Word lane = bus.byteOrder() == std::endian::little ? 0x00ff : 0xff00;
        const Word wrong = bus.read(Space::Registers, address) ^ lane;
        const auto line = [](int number) { return fmt::format("D{}", number); };
        if (wrong == allLines)
            reportExchange(report_, "we0", "we1");
        else if (std::popcount(wrong) == 2)
            reportExchange(report_, line(std::countr_zero(wrong)),
                           line(static_cast<int>(std::bit_width(wrong)) - 1));
        else if (wrong != 0)
            report_.add(Verdict::Faulty, "a byte does not keep to its lane. Look at {}",
                        suspects({Signal::We0, Signal::We1}, wrong, 0));
        return wrong == 0;
    }

    bool ramWorks(ssd::RawSramBus &bus)
    {
        if (!carriesData(bus, Space::Ram, 0) || !carriesAddresses(bus))
            return false;
        report_.add(Verdict::Passed, "each data and address line carries patterns to RAM and back");
        reportBlindSpot(report_);
        return true;
    }

    /// Ends with 0, in case the address is not the one that was meant.
    bool carriesData(ssd::RawSramBus &bus, Space space, int address)
    {
        Word wrong = 0;
        for (int low = 0; low <= width; ++low) {
            const auto pattern = static_cast<std::uint16_t>(low < width ? ~(1 << low) : 0);
            bus.write(space, address, {&pattern, 1});
            wrong |= bus.read(space, address) ^ pattern;
        }

        if (wrong == 0)
            return true;
        // A wrong address may reach a register that lacks several bits.
        if (std::has_single_bit(wrong))
            reportOpenLines(report_, wrong, width);
        else if (space == Space::Ram)
            report_.add(Verdict::Faulty,
                        "the registers work, but the RAM does not keep a write. Look at {}",
                        suspects({Signal::Mr}, wrong, everyAddressLine()));
        else
            report_.add(Verdict::Faulty,
                        "the chip gives its ID, but does not keep a write. Look at {}",
                        suspects({Signal::We0, Signal::We1}, wrong, everyAddressLine()));
        return false;
    }

    /// An address line that does nothing makes its word one with the first.
    bool carriesAddresses(ssd::RawSramBus &bus)
    {
        const int end = ssd::ssd190x::reachableRam(settings_);
        const auto put = [&](int address, int mark) {
            const auto word = static_cast<std::uint16_t>(mark);
            bus.write(Space::Ram, address, {&word, 1});
        };
        for (int line = 1; 1 << line < end; ++line)
            put(1 << line, line);
        put(0, 0);

        int dead = 0;
        for (int line = 1; 1 << line < end; ++line)
            dead |= bus.read(Space::Ram, 1 << line) != line ? 1 << line : 0;
        if (dead != 0)
            report_.add(Verdict::Faulty, "words of RAM overwrite one another. Look at {}",
                        suspects({}, 0, dead));
        return dead == 0;
    }

    /// The signals, the data lines, and what carries the bits that are set in `address`: their own
    /// lines, or data lines and a latch.
    std::string suspects(std::vector<Signal> signals, Word dataLines, int address) const
    {
        Word direct = static_cast<Word>(address) >> 1;
        if (settings_.pins.control.contains(Signal::LatchLow)) {
            if (direct & 0x00ff)
                signals.push_back(Signal::LatchLow);
            if (direct & 0xff00)
                signals.push_back(Signal::LatchHigh);
            dataLines |= direct & allLines;
            direct &= ~allLines;
        }
        std::vector<std::string> addressLines;
        for (int line = 0; direct >> line != 0; ++line)
            if (direct >> line & 1)
                addressLines.push_back(report_.wire(fmt::format("A{}", line + 1)));

        std::vector named{report_.wires(signals), report_.dataLines(dataLines),
                          allOf(addressLines)};
        std::erase(named, "");
        return named.empty() ? "the wiring" : fmt::format("{}", fmt::join(named, "; "));
    }

    ssd::RawModule &module_;
    const ssd::Settings &settings_;
    ProbeReport &report_;
};

} // namespace

void probeSramChip(ssd::RawModule &module, Word undriven, ProbeReport &report)
{
    if (undriven == lowBits(16))
        return reportSilence(report);
    if (undriven != 0)
        return reportOpenLines(report, undriven, 16);
    try {
        SramCheck(module, report).run();
    } catch (const ssd::SystemError &) {
        throw;
    } catch (const ssd::Error &refusal) { // of the bus or the driver, such as over a strap
        report.add(Verdict::Faulty, "{}. If that is not the cause, look at the order of {}",
                   refusal.what(), report.dataLines(lowBits(16)));
    }
}

} // namespace ssdfb::diagnosis
