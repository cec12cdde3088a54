// What faulty wires make of the levels at their two ends.
#pragma once

#include "sim/faults.h"
#include "sim/lines.h"

namespace ssd::sim
{

/// Whether any wire does other than pass its level on.
bool bendsLevels(const Faults &faults);

/// What arrives of `sent`, in either direction. A line that nothing reaches stays as in `before`.
LineState throughWires(const Faults &faults, LineState sent, Lines before);

} // namespace ssd::sim
