#include "base/text.h"
#include "internal/chip_facts.h"
#include "internal/ssd196x_commands.h"
#include "probe/probe_target.h"

namespace ssdfb::diagnosis
{
namespace
{

using ssd::ssd196x::deviceId;

class Ssd196xTarget final : public ProbeTarget
{
public:
    Ssd196xTarget(RemappedBus &bus, const ssd::Settings &resolved) : bus_(bus), settings_(resolved)
    {
    }

    Traits traits() const override
    {
        const int width = bus_.width();
        const int ramBits = ssd::ssd196x::ramBitsPerChannel(settings_.panel.chip);
        const RamFormat native = formatOn(width, width == 16 ? 16 : width % 9 == 0 ? 18 : 24);
        std::vector<ReadbackTest> tests{{native, native, ramBits}};
        // On up to 9 lines, the ID and the commands themselves show each exchange.
        if (width == 16) {
            tests.push_back({formatOn(16, 24), native, ramBits});
            tests.push_back({native, formatOn(16, 24), ramBits});
        } else if (width > 9) {
            // The chip grounds the lines that this format leaves unused (9.74); so do we.
            tests.push_back({formatOn(8, 24), native, ramBits});
        }

        return {.id = {deviceId.begin(), deviceId.end()},
                .idLines = lowBits(8),
                .idMayBeZero = false,
                .otherChips = "",
                .tests = tests,
                .showsEveryExchange = true};
    }

    std::vector<Word> readId() override
    {
        send(Command::ReadDdb);
        return bus_.read(deviceId.size());
    }

    void prepare() override { send(Command::SetAddressMode, {0}); }

    void beginWrite(const RamFormat &format) override
    {
        open(format, 0, Command::WriteMemoryStart);
    }

    /// A row at a time: real chips lose words in long reads, and need a pause before the first.
    std::vector<Word> readPixels(const RamFormat &format, int pixels) override
    {
        using namespace std::chrono_literals;
        std::vector<Word> words;
        for (int done = 0; done < pixels; done += columns) {
            open(format, done / columns, Command::ReadMemoryStart);
            bus_.raw().wait(10us);
            const auto row = bus_.read(format.wordsFor(std::min(columns, pixels - done)));
            words.insert(words.end(), row.begin(), row.end());
        }
        return words;
    }

    bool startClock(ProbeReport &report) override
    {
        using namespace ssd::ssd196x;
        using namespace std::chrono_literals;
        const bool ours = !settings_.ssd196x.initialisesItself;
        if (ours) {
            send(Command::SetPll, {0});
            bus_.raw().wait(20ms);
            send(Command::SetPllMn, pllParameters(settings_));
            send(Command::SetPll, {pll::enable});
            bus_.raw().wait(100ms); // the longest that other drivers wait
        }

        send(Command::GetPllStatus);
        if (!(bus_.read(1).front() & pll::locked)) {
            report.add(Verdict::Faulty,
                       "the PLL does not lock: check that the module's crystal is {}, as [timing] "
                       "says, and that its supply is steady",
                       ssd::inWords(*settings_.timing.crystal));
            return false;
        }
        report.add(Verdict::Passed, "the PLL locks");
        if (ours) {
            send(Command::SetPll, {pll::enable | pll::useAsSystemClock});
            bus_.raw().wait(5ms);
        }
        return true;
    }

    void enableTe() override { send(Command::SetTearOn, {0}); }

private:
    using Command = ssd::ssd196x::Command;

    static constexpr int columns = 32;

    static RamFormat formatOn(int width, int depth)
    {
        return {ssd::ssd196x::pixelInterfaceCode(width, depth),
                width,
                {depth / 3, depth - depth / 3 * 2, depth / 3}};
    }

    void open(const RamFormat &format, int firstRow, Command access)
    {
        send(Command::SetPixelDataInterface, {format.code});
        send(Command::SetColumnAddress, {0, 0, 0, columns - 1});
        send(Command::SetPageAddress, {0, firstRow, 0, maxTestPixels / columns - 1});
        send(access);
    }

    void send(Command command, const std::vector<int> &parameters = {})
    {
        bus_.write(ssd::Dc::Command, {static_cast<Word>(command)});
        if (!parameters.empty())
            bus_.write(ssd::Dc::Data, {parameters.begin(), parameters.end()});
    }

    RemappedBus &bus_;
    ssd::Settings settings_;
};

} // namespace

std::unique_ptr<ProbeTarget> ssd196xTarget(RemappedBus &bus, const ssd::Settings &resolved)
{
    return std::make_unique<Ssd196xTarget>(bus, resolved);
}

} // namespace ssdfb::diagnosis
