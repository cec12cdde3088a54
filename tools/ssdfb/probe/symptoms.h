// Findings that every chip shares.
#pragma once

#include "probe/probe_report.h"

namespace ssdfb::diagnosis
{

void reportSilence(ProbeReport &report);
/// `lines` of a bus of `width` carry nothing from the chip, though others do.
void reportOpenLines(ProbeReport &report, Word lines, int width);
void reportExchange(ProbeReport &report, const std::string &one, const std::string &other);
void reportBlindSpot(ProbeReport &report);

} // namespace ssdfb::diagnosis
