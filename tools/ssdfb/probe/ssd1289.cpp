// R28h = 000Ah fires the chip's one-time programming, and two exchanged lines turn R22h into R28h.
// So no value sent on unproven wires has exactly two bits set, which no order of the lines can
// change: pixels are zero or nearly all ones, and only the pixel at 0,0 is addressed.
//
// The datasheet promises reads of the device code and of RAM only, so no other register is read.
#include <utility>

#include "internal/ssd1289_registers.h"
#include "probe/probe_target.h"

namespace ssdfb::diagnosis
{
namespace
{

class Ssd1289Target final : public ProbeTarget
{
public:
    explicit Ssd1289Target(RemappedBus &bus) : bus_(bus) {}

    Traits traits() const override
    {
        using namespace ssd::ssd1289;
        const int width = bus_.width();
        const RamFormat native = nativeFormat();
        std::vector<ReadbackTest> tests{{native, native, 6}};
        if (width % 9 != 0)
            tests.push_back({{entry_mode::colors262k, width, {8, 8, 8}}, native, 6});

        return {.id = wordsOf(deviceCode),
                .idLines = wordsOf(0xffff).front(),
                .idMayBeZero = true,
                .otherChips = "Modules that look alike (TFT_320QVT_9341, ITDB02-3.2S V2, Waveshare "
                              "3.2 B) carry an ILI934x. ",
                .tests = tests,
                .showsEveryExchange = tests.size() > 1};
    }

    std::vector<Word> readId() override
    {
        select(Register::Oscillation);
        return bus_.read(bus_.width() < 16 ? 2 : 1);
    }

    void prepare() override
    {
        using namespace std::chrono_literals;
        const bool wasReset = bus_.raw().pulseReset();
        format_ = wasReset ? std::optional(ssd::ssd1289::entry_mode::colors65k) : std::nullopt;
        set(Register::Oscillation, 1);
        set(Register::SleepMode, 0);
        if (!wasReset) {
            set(Register::HorizontalWindow, (ssd::ssd1289::glass.width - 1) << 8);
            set(Register::VerticalWindowStart, 0);
            set(Register::VerticalWindowEnd, ssd::ssd1289::glass.height - 1);
            set(Register::WriteMask1, 0);
            set(Register::WriteMask2, 0);
        }
        bus_.raw().wait(30ms);
    }

    void beginWrite(const RamFormat &format) override { open(format, 0); }

    /// The first read is a dummy (R22h). The datasheet and other drivers disagree on whether a read
    /// moves the address, so each pixel gets its own.
    std::vector<Word> readPixels(const RamFormat &format, int pixels) override
    {
        const int each = format.wordsFor(1);
        std::vector<Word> words;
        for (int pixel = 0; pixel < pixels; ++pixel) {
            open(format, pixel);
            const std::vector<Word> both = bus_.read(2 * each);
            words.insert(words.end(), both.begin() + each, both.end());
        }
        return words;
    }

    bool startClock(ProbeReport &) override { return true; }

    void enableTe() override
    {
        using namespace ssd::ssd1289::drive_ac;
        set(Register::DriveAc, enws | lineInversion | eor);
    }

private:
    using Register = ssd::ssd1289::Register;

    RamFormat nativeFormat() const
    {
        using namespace ssd::ssd1289::entry_mode;
        const int width = bus_.width();
        return width % 9 == 0 ? RamFormat{colors262k, width, {6, 6, 6}}
                              : RamFormat{colors65k, width, {5, 6, 5}};
    }

    void open(const RamFormat &format, int pixel)
    {
        using namespace ssd::ssd1289::entry_mode;
        if (std::exchange(format_, format.code) != format.code)
            set(Register::EntryMode, format.code | rightwards | downwards);
        set(Register::CursorX, pixel % ssd::ssd1289::glass.width);
        set(Register::CursorY, pixel / ssd::ssd1289::glass.width);
        select(Register::RamData);
    }

    /// Section 15.2: on 9 and 18 lines, each byte leaves the line below it unused.
    std::vector<Word> wordsOf(Word value) const
    {
        const int width = bus_.width();
        const int unused = width % 9 == 0 ? 1 : 0;
        const Word high = value >> 8 << unused;
        const Word low = (value & 0xff) << unused;
        return width < 16 ? std::vector{high, low} : std::vector{high << width / 2 | low};
    }

    void select(Register index) { bus_.write(ssd::Dc::Command, wordsOf(static_cast<Word>(index))); }

    void set(Register index, int value)
    {
        select(index);
        bus_.write(ssd::Dc::Data, wordsOf(value));
    }

    RemappedBus &bus_;
    std::optional<int> format_;
};

} // namespace

std::unique_ptr<ProbeTarget> ssd1289Target(RemappedBus &bus)
{
    return std::make_unique<Ssd1289Target>(bus);
}

} // namespace ssdfb::diagnosis
