// The tables of docs/performance.md that need no emulator.
#pragma once

#include "workloads.h"

namespace ssd::test
{

using Frames = std::vector<std::vector<std::byte>>;
using Nanoseconds = std::chrono::duration<double, std::nano>;

/// A frame of noise, and then three in which every `step` pixels have changed again.
Frames noiseFrames(Size size, Size step);

void printWorkloads();
void printWorstCases();
void printFrameRates();
void printConsole();
void printInterlacing();

} // namespace ssd::test
