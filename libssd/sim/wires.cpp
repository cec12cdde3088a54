#include "sim/wires.h"

namespace ssd::sim
{

namespace
{

Lines withLinesExchanged(Lines lines, std::pair<int, int> pair)
{
    const bool differ = ((lines >> pair.first ^ lines >> pair.second) & 1) != 0;
    return differ ? lines ^ lineBit(pair.first) ^ lineBit(pair.second) : lines;
}

} // namespace

bool bendsLevels(const Faults &faults)
{
    return (faults.stuckHigh | faults.stuckLow | faults.open) != 0 || faults.exchanged ||
           faults.dcInverted || faults.disconnected;
}

LineState throughWires(const Faults &faults, LineState sent, Lines before)
{
    if (faults.exchanged)
        sent = {withLinesExchanged(sent.levels, *faults.exchanged),
                withLinesExchanged(sent.driven, *faults.exchanged)};
    const Lines driven = faults.disconnected ? 0 : sent.driven & ~faults.open;
    const Lines levels = (sent.levels & driven) | (before & ~driven);
    return {(levels | faults.stuckHigh) & ~faults.stuckLow, driven};
}

} // namespace ssd::sim
