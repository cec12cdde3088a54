#include "sim/front_end.h"

#include <algorithm>

#include <fmt/format.h>

#include "base/names.h"
#include "sim/parallel_decoder.h"
#include "sim/serial_decoder.h"
#include "sim/ssd1289/model.h"
#include "sim/ssd190x/front_end.h"
#include "sim/ssd196x/model.h"

namespace ssd::sim
{

namespace
{

void checkCommandBus(const Module &module)
{
    const bool ssd1289 = module.chip == Chip::Ssd1289;
    if (module.bus == BusType::Sram ||
        (!ssd1289 && (module.bus == BusType::Spi || module.bus == BusType::Spi3Wire)))
        throw Error(fmt::format("the {} has no {} bus", nameOf(module.chip), nameOf(module.bus)));

    const int lines = chipLines(module);
    if (lines != 8 && lines != 9 && lines != 16 && lines != 18 && (lines != 12 || ssd1289) &&
        (lines != 24 || module.chip != Chip::Ssd1963))
        throw Error(fmt::format("the {} has no bus of {} lines", nameOf(module.chip), lines));
}

std::unique_ptr<Decoder> makeCommandDecoder(const Module &module, const Wiring &wiring,
                                            ChipBus &bus, SimContext &context)
{
    if (isSerial(module.bus))
        return std::make_unique<SerialDecoder>(module, wiring, bus, context);
    const int lines = module.latch == LatchedByte::None ? module.busWidth : 8;
    if (std::ssize(wiring.data) != lines)
        throw Error(
            fmt::format("{} data lines are wired to a bus of {}", wiring.data.size(), lines));
    return std::make_unique<ParallelDecoder>(module, wiring, bus, context);
}

} // namespace

FrontEnd makeFrontEnd(const Module &module, const Wiring *wiring, SimContext &context)
{
    if (module.chip == Chip::Ssd1905 || module.chip == Chip::Ssd1906)
        return makeSsd190x(module, wiring, context);

    checkCommandBus(module);
    std::unique_ptr<CommandChip> chip;
    if (module.chip == Chip::Ssd1289)
        chip = std::make_unique<ssd1289::Model>(module, context);
    else
        chip = std::make_unique<ssd196x::Model>(module, context);
    auto bus = std::make_unique<ChipBus>(module, *chip, context);
    auto decoder = wiring ? makeCommandDecoder(module, *wiring, *bus, context) : nullptr;
    return {std::move(chip), std::move(bus), std::move(decoder)};
}

} // namespace ssd::sim
