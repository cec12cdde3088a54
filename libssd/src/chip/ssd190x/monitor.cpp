#include "chip/ssd190x/monitor.h"

#include "base/names.h"
#include "chip/controller.h"

namespace ssd::ssd190x
{
namespace
{

/// Any value will do whose bytes differ from each other and from zero.
constexpr int signature = 0x5ac3;

} // namespace

bool Monitor::answersAs(Chip chip, int addressFlip)
{
    const auto read = [&](Register reg) {
        return context_.io.read(Register{reg.address ^ addressFlip});
    };
    const Variant variant = variantOf(chip);
    return read(reg::bufferSize) == variant.ramBytes / bufferSizeUnit &&
           read(reg::productCode) >> productCodeShift == variant.productCode;
}

/// Some modules cannot be read, so a chip that never answered is written to all the same.
void Monitor::identify()
{
    const Chip chip = context_.settings.panel.chip;
    if (answersAs(chip)) {
        checkStraps();
        answered_ = true;
        return;
    }

    const Chip other = chip == Chip::Ssd1905 ? Chip::Ssd1906 : Chip::Ssd1905;
    if (answered_ == true)
        throw Error("the chip no longer answers with its ID; check its power and its wires");
    if (answersAs(other))
        throw Error(fmt::format("the chip is an {0}; set chip = {0} in [panel]", nameOf(other)));
    if (answersAs(chip, 1))
        throw Error(context_.settings.bus.device
                        ? "the chip has the other byte order; change byte_order in [ssd190x]"
                        : "the chip answers with its bytes exchanged; tie CF4 low, and check "
                          "that data in [pins] starts with D0");
    if (!answered_)
        context_.log(Severity::Warning,
                     fmt::format("the chip does not answer with an {}'s ID, so it is driven blind; "
                                 "check its clock, its CF pins and the wires",
                                 nameOf(chip)));
    answered_ = false;
}

/// Table 5-6.
void Monitor::checkStraps()
{
    const int straps = context_.io.read(reg::configuration);
    const int divider = (straps >> bclkDividerShift) + 1;
    if (divider != context_.settings.ssd190x.bclkDivider)
        throw Error(fmt::format(
            "CF7 and CF6 divide CLKI by {0}; set bclk_divider = {0} in [ssd190x]", divider));
    if (context_.settings.panel.type == GlassType::HrTft && straps & flag::gpioStartsAsInputs.mask)
        throw Error("an hr-tft LCD needs the chip's GPIO pins as outputs; tie CF3 low");
}

void Monitor::sign()
{
    context_.io.set(reg::scratchPad, signature);
}

bool Monitor::holdsItsSetup()
{
    CachedIo &io = context_.io;
    const bool holds = passesWithRetries([&] {
        // An extra write may have replaced the signature.
        return answersAs(context_.settings.panel.chip) == answered_ &&
               (answered_ != true || (io.read(reg::scratchPad) == io.wanted(reg::scratchPad) &&
                                      io.read(flag::powerSaving) != io.awake()));
    });
    context_.bus().flush();
    return holds;
}

std::vector<int> Monitor::id()
{
    return {readRegister(reg::bufferSize.address, 1)[0],
            readRegister(reg::productCode.address, 1)[0]};
}

std::vector<int> Monitor::readRegister(int index, int count)
{
    if (index < 0 || count < 0 || index > registerSpace - count)
        throw Error(fmt::format("cannot read {} bytes from register {:#x}; the last is {:#x}",
                                count, index, registerSpace - 1));
    std::vector<int> bytes(count);
    for (int &byte : bytes)
        byte = context_.io.read(Register{index++});
    context_.bus().flush();
    return bytes;
}

std::vector<std::uint32_t> Monitor::readPixels(const Rect &area)
{
    const Surface surface = main_.shown();
    const auto [width, height] = surface.size;
    if (area.empty() || area.x < 0 || area.y < 0 || area.width > width - area.x ||
        area.height > height - area.y)
        throw Error(fmt::format("cannot read {}x{} pixels at {},{} from a picture of {}x{}",
                                area.width, area.height, area.x, area.y, width, height));
    if (!context_.io.awake())
        throw Error("the chip's RAM cannot be read in power saving; show a frame or wake it");

    SramBus &bus = context_.bus();
    const int depth = context_.layout.depth;
    std::vector<std::uint32_t> colours;
    colours.reserve(area.area());
    for (int y = area.y; y < area.bottom(); ++y) {
        unsigned word = 0;
        for (int x = area.x; x < area.right(); ++x) {
            const BitPlace place(x, depth, bus.byteOrder());
            if (x == area.x || x * depth % 16 == 0)
                word = bus.read(Space::Ram, surface.address + y * surface.stride + 2 * place.word);
            colours.push_back(context_.palette.colourOf(word >> place.shift & ((1U << depth) - 1)));
        }
    }
    bus.flush();
    return colours;
}

} // namespace ssd::ssd190x
