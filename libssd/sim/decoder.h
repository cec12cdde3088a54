#pragma once

#include "sim/context.h"
#include "sim/lines.h"
#include "sim/model.h"

namespace ssd::sim
{

/// The levels before the host drives anything: strobes, selects and RESET# inactive, the rest low.
Lines restingLevels(const Module &module, const Wiring &wiring);

/// Turns the edges of one kind of bus into a model's cycles, checks their timing and traces them.
/// The Board deals with RESET#, the backlight line and faults of the wires.
class Decoder
{
public:
    virtual ~Decoder() = default;

    /// What the host does to the module's pins from now on. The common path must be quick.
    virtual void change(LineState host) = 0;
    /// What the module drives now. The host will use the lines in `sampled`.
    virtual LineState answer(Lines sampled) = 0;
    /// Completes the writes that are still on their way into the chip.
    virtual void flush() {}
};

/// A decoder calls this at the end of each write, with the shorter of the strobe's two phases.
/// Returns how often the chip takes the write: once, unless RESET# or a fault makes it 0 or 2.
int timesTaken(SimContext &context, Model &model, Picoseconds shorterPhase);

/// Nobody drove these inputs of the module when a strobe came.
void reportFloating(SimContext &context, Lines floating);

} // namespace ssd::sim
