#pragma once

#include <memory>

#include "sim/context.h"
#include "sim/decoder.h"
#include "sim/model.h"
#include "sim/module.h"

namespace ssd::sim
{

/// A model, and the two ways into it. Each family of chips has one function that makes these.
struct FrontEnd {
    std::unique_ptr<Model> model;
    std::unique_ptr<TracePlayer> player;
    std::unique_ptr<Decoder> decoder; ///< null without a wiring
};

/// `wiring` is null for a trace. Throws Error for a module that cannot be built.
FrontEnd makeFrontEnd(const Module &module, const Wiring *wiring, SimContext &context);

} // namespace ssd::sim
