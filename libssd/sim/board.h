#pragma once

#include <iosfwd>
#include <memory>

#include "base/image.h"
#include "base/time.h"
#include "sim/context.h"
#include "sim/core_clock.h"
#include "sim/lines.h"
#include "sim/module.h"
#include "sim/outputs.h"
#include "sim/rules.h"

namespace ssd::sim
{

class Model;
class Xpt2046;

/// A powered module on the host's header, in virtual time. It outlives any one driver, as a real
/// module outlives a restart of the daemon.
class Board
{
public:
    /// A host, or a capture of real pins, which holds the chip's answers too.
    enum class PinSource { Host, Capture };

    /// Throws Error if the module cannot be built or wired like this.
    Board(const Module &module, const Wiring &wiring, PinSource source = PinSource::Host);
    ~Board();

    const Wiring &wiring() const;
    /// For what reaches the chip by another way than the header.
    Model &model();
    /// The touch controller, if it is wired.
    Xpt2046 *touch();

    Picoseconds now() const { return context_.now; }
    /// Lets time pass while the host rests.
    void pass(Picoseconds time)
    {
        if (context_.now + time >= resetDue_) [[unlikely]]
            time -= passUntilReset();
        context_.now += time;
    }
    /// The host works on the bus, for `time` if its core clock is up.
    void work(Picoseconds time)
    {
        if (faults().slowdownAtRest > 1) [[unlikely]]
            time = coreClock_.work(now(), time, faults().slowdownAtRest);
        pass(time);
    }

    /// From now on the host drives the lines in `outputs` to `levels` and leaves the rest floating.
    void drive(Lines levels, Lines outputs);
    /// The level of every line now, whoever drives it. `sampled` are those that the host will use.
    Lines sense(Lines sampled);
    /// From now on these lines are high at the host while nothing drives them.
    void pullUp(Lines lines);

    /// Black while the display is off, white while the glass gets signals that it cannot use.
    Image glass() const;
    Outputs outputs() const;
    const std::vector<Violation> &violations() const { return context_.rules.broken(); }
    /// Scans of the glass that showed parts of two frames, as endFrame() divides them.
    std::uint64_t tornFrames();

    /// The write strobes so far, lost ones included; bytes on SPI.
    std::uint64_t writes() const { return context_.writes; }

    /// What is still wrong: the counts run down.
    const Faults &faults() const { return context_.faults; }
    /// Replaces the faults from now on. `inject({})` mends them all.
    void inject(const Faults &faults);
    /// The host's SPI controller asks before each transfer. Uses up one of Faults::spiFailures.
    bool spiTransferFails();

    /// Writes what reaches the chip's pins to `out` as a trace, until called with null.
    void traceTo(std::ostream *out);
    /// Writes the pins' waveform to `out` as a VCD, until called with null.
    void recordTo(std::ostream *out);
    /// Tells `log` each command that the chip takes.
    void listCommandsTo(CommandLog log) { context_.commandLog = std::move(log); }
    /// Ends a frame for tornFrames(), and puts a `frame` line into the trace.
    void endFrame();

    /// Timing rules allow for edges that are known only to within `period`.
    void allowForSampling(Picoseconds period) { context_.uncertainty = period; }

private:
    struct Parts;

    void checkDirections(Lines outputs);
    void propagate();
    LineState answer(Lines sampled);
    void setReset(bool asserted);
    void record();
    void scheduleReset();
    /// Returns the time that passed.
    Picoseconds passUntilReset();

    SimContext context_;
    std::unique_ptr<Parts> parts_;
    CoreClock coreClock_;
    Picoseconds resetDue_ = Picoseconds::max();
};

} // namespace ssd::sim
