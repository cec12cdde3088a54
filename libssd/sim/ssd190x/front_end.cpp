#include "sim/ssd190x/front_end.h"

#include "sim/ssd190x/sram_decoder.h"
#include "sim/ssd190x/trace_player.h"

namespace ssd::sim
{

namespace
{

void checkSsd190xModule(const Module &module)
{
    if (module.bus != BusType::Sram || module.busWidth != 16)
        throw Error("an SSD1905 or SSD1906 needs the sram bus, with 16 data lines");
    if (module.crystal <= 0_Hz)
        throw Error("an SSD1905 or SSD1906 needs a clock at CLKI: give the crystal's frequency");
    const bool active = module.glassType == GlassType::Tft || module.glassType == GlassType::HrTft;
    if (active && module.dataWidth != 9 && module.dataWidth != 12 && module.dataWidth != 18)
        throw Error("an SSD1905 or SSD1906 drives a TFT through 9, 12 or 18 lines");
}

void checkSramWiring(const Wiring &wiring)
{
    const auto wired = [&](Signal signal) { return wiring.control.contains(signal); };
    if (wiring.data.empty()) // the chip is on a CPU's bus
        return;
    if (wiring.data.size() != 16 || !wired(Signal::Mr) || !wired(Signal::We0) ||
        !wired(Signal::We1))
        throw Error("the sram bus needs 16 data lines, M/R#, WE0# and WE1#");
    if (wired(Signal::LatchLow) != wired(Signal::LatchHigh))
        throw Error("the sram bus needs both address latches, or neither");
}

} // namespace

FrontEnd makeSsd190x(const Module &module, const Wiring *wiring, SimContext &context)
{
    checkSsd190xModule(module);
    auto chip = std::make_unique<ssd190x::Model>(module, context);
    FrontEnd frontEnd;
    frontEnd.player = std::make_unique<ssd190x::SramTracePlayer>(*chip);
    if (wiring) {
        checkSramWiring(*wiring);
        frontEnd.decoder = std::make_unique<ssd190x::SramDecoder>(module, *wiring, *chip, context);
    }
    frontEnd.model = std::move(chip);
    return frontEnd;
}

} // namespace ssd::sim
