#pragma once

#include "chip/controller.h"

namespace ssd
{

/// How resolved settings choose the write cycle.
enum class CycleChoice { Fixed, Fastest, Fallback, Measured, NotOurs };

CycleChoice cycleChoiceOf(const Settings &resolved);
std::string_view inWords(CycleChoice choice);

/// What is added to the shortest cycle that reads back clean, since a short trial misses rare
/// errors.
constexpr Picoseconds withReserve(Picoseconds shortest)
{
    return shortest * 3 / 2;
}

/// Sets the pace of the bus. The write cycle only ever gets longer.
class CycleTuner
{
public:
    CycleTuner(Controller &controller, const Settings &resolved, Log log);

    /// The chip is about to start: goes slowly until tune().
    void reset();
    /// After a reset(), runs the trials in RAM that is shaped like `shape`, and leaves it black.
    void tune(const Canvas &shape);
    /// False if the cycle is not ours to change, or is as long as it gets.
    bool mayLengthen() const;
    void lengthen();
    /// Pixels go up to four times more slowly, if each may take `time`, until resume().
    void relax(Picoseconds time);
    void resume() { apply(cycle_); }

    /// Whether the RAM reads back what was written to it.
    bool readsWork() const { return readsWork_; }
    std::string_view reason() const { return reason_; }

private:
    bool automatic() const
    {
        return choice_ == CycleChoice::Fallback || choice_ == CycleChoice::Measured;
    }
    void apply(Picoseconds cycle);
    void runTrials(const Canvas &shape);
    Picoseconds shortestCleanCycle(Canvas &pattern);
    bool isClean(Canvas &pattern, Picoseconds cycle);

    Controller &controller_;
    Bus &bus_;
    Log log_;
    CycleChoice choice_;
    Picoseconds fallback_;
    Picoseconds cycle_;
    std::string_view reason_;
    std::uint32_t seed_ = 0;
    bool due_ = false;
    bool tuned_ = false;
    bool readsWork_ = false;
    bool lengthened_ = false;
};

} // namespace ssd
