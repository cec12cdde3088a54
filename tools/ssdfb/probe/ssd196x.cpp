#include "base/text.h"
#include "chip/ssd196x/clocks.h"
#include "chip/ssd196x/variants.h"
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
    Ssd196xTarget(RemappedBus &remapped, const ssd::Settings &resolved)
        : remapped_(remapped), settings_(resolved)
    {
    }

    Traits traits() const override
    {
        const int width = remapped_.width();
        const int ramBits = ssd::ssd196x::variantOf(settings_.panel.chip).lines / 3;
        const RamFormat native = formatOn(width, width == 16 ? 16 : width % 9 == 0 ? 18 : 24);
        std::vector<ReadbackTest> trips{{native, native, ramBits}};
        // On up to 9 lines, the ID and the commands themselves show each exchange.
        if (width == 16) {
            trips.push_back({formatOn(16, 24), native, ramBits});
            trips.push_back({native, formatOn(16, 24), ramBits});
        } else if (width > 9) {
            // The chip grounds the lines that this format leaves unused (9.74); so do we.
            trips.push_back({formatOn(8, 24), native, ramBits});
        }

        const ssd::BusTiming cautious = withWriteCycle(
            ssd::ssd196x::startUpTiming(*settings_.timing.crystal, settings_.bus.type),
            cautiousCycle);
        return {.id = {deviceId.begin(), deviceId.end()},
                .idLines = lowBits(8),
                .idMayBeZero = false,
                .otherChips = "",
                .cautious = cautious,
                .trips = trips,
                .showsEveryExchange = true};
    }

    std::vector<Word> readId() override
    {
        send(Command::ReadDdb);
        return remapped_.read(deviceId.size());
    }

    void prepare() override { send(Command::SetAddressMode, {0}); }

    void aim(const RamFormat &format) override { open(format, Command::WriteMemoryStart); }

    std::vector<Word> fetch(const RamFormat &format, int pixels) override
    {
        open(format, Command::ReadMemoryStart);
        return remapped_.read(format.wordsFor(pixels));
    }

    std::optional<ssd::BusTiming> speedUp(ProbeReport &report) override
    {
        using namespace ssd::ssd196x;
        using namespace std::chrono_literals;
        const Pll wanted = pllOf(settings_);
        const bool ours = !settings_.ssd196x.initialisesItself;
        if (ours) {
            send(Command::SetPll, {0});
            remapped_.bus().wait(20ms);
            send(Command::SetPllMn, {wanted.multiplier - 1, wanted.divider - 1, pll::effectuate});
            send(Command::SetPll, {pll::enable});
            remapped_.bus().wait(20ms);
        }

        send(Command::GetPllStatus);
        if (!(remapped_.read(1).front() & pll::locked)) {
            report.add(Verdict::Faulty,
                       "the PLL does not lock: check that the module's crystal is {}, as [timing] "
                       "says, and that its supply is steady",
                       ssd::inWords(wanted.crystal));
            return {};
        }
        report.add(Verdict::Sound, "the PLL locks");
        if (ours)
            send(Command::SetPll, {pll::enable | pll::useAsSystemClock});
        return busTiming(wanted.output(), settings_.bus.type);
    }

    void enableTe() override { send(Command::SetTearOn, {0}); }

private:
    using Command = ssd::ssd196x::Command;

    static RamFormat formatOn(int width, int depth)
    {
        const auto *mode = std::ranges::find_if(ssd::ssd196x::pixelModes, [&](const auto &each) {
            return each.width == width && each.depth == depth;
        });
        return {mode->code, width, {depth / 3, depth - depth / 3 * 2, depth / 3}};
    }

    void open(const RamFormat &format, Command access)
    {
        constexpr int columns = 32;
        send(Command::SetPixelDataInterface, {format.code});
        send(Command::SetColumnAddress, {0, 0, 0, columns - 1});
        send(Command::SetPageAddress, {0, 0, 0, mostPixels / columns - 1});
        send(access);
    }

    void send(Command command, std::initializer_list<int> parameters = {})
    {
        remapped_.write(ssd::Dc::Command, {static_cast<Word>(command)});
        if (parameters.size() > 0)
            remapped_.write(ssd::Dc::Data, {parameters.begin(), parameters.end()});
    }

    RemappedBus &remapped_;
    ssd::Settings settings_;
};

} // namespace

std::unique_ptr<ProbeTarget> ssd196xTarget(RemappedBus &remapped, const ssd::Settings &resolved)
{
    return std::make_unique<Ssd196xTarget>(remapped, resolved);
}

} // namespace ssdfb::diagnosis
