#include "panel/repairer.h"

#include <cstring>
#include <utility>

namespace ssd
{
namespace
{

/// A slice ends with the step that passes this time.
constexpr auto sliceTime = 900us;
constexpr auto stepTime = 500us;
/// A slice and the rest after it last so many times as long as the slice: under 5%.
constexpr int slicePeriod = 21;

constexpr auto stillAfter = 300ms;
constexpr auto unhurriedPass = 10s;
constexpr auto resendInterval = 2s;
/// These take 21 times as long on the clock, and an error must be gone in 5 s.
constexpr auto longestReadPass = 150ms;
constexpr auto relaxedRepaintPass = 60ms;

/// Rare errors may not depend on the cycle at all, so they lengthen it only twice.
constexpr int passesToLengthen = 3;
constexpr int mostCountedPasses = 2 * passesToLengthen;

/// The length of run that would take stepTime, after one of `done` pixels took `time`.
int nextLength(int length, int done, std::chrono::nanoseconds time, int most)
{
    if (time > stepTime)
        return std::max(1, static_cast<int>(done * std::chrono::nanoseconds(stepTime) / time));
    return done == length && 3 * time < 2 * stepTime ? std::min(length + (length + 1) / 2, most)
                                                     : length;
}

} // namespace

Repairer::Repairer(Controller &controller, CycleTuner &tuner)
    : controller_(controller), tuner_(tuner), access_(controller.ramAccess())
{
    for (Feature *feature : controller.features())
        if (auto *check = dynamic_cast<SelfCheck *>(feature))
            selfCheck_ = check;
}

void Repairer::setExpectedRam(const Canvas *updated)
{
    ram_ = updated ? &access_.contents(*updated) : nullptr;
    area_ = ram_ ? ram_->size().area() : 0;
    changed_ = true;
    if (!ram_)
        suspect_.reset();
}

Repair::Time Repairer::repair(Time now)
{
    if (!ram_)
        return Time::max();
    const bool revised = std::exchange(revision_, access_.revision()) != access_.revision();
    if (std::exchange(changed_, false) || revised) {
        still_ = false;
        stillAt_ = now + stillAfter;
        beginPasses();
    }
    if (now >= nextSlice())
        runSlice(now);
    return nextSlice();
}

void Repairer::beginPasses()
{
    repainted_ = clean_ = 0;
}

Repair::Time Repairer::nextSlice() const
{
    if (!still_)
        return std::max(earliest_, std::min(unhurried_, stillAt_));
    if (!finished() || nextRegister_)
        return earliest_;
    // Registers cannot all be read, and the last write to one may have been lost.
    return controller_.bus().canRead() ? std::max(earliest_, resendAt_) : Time::max();
}

void Repairer::runSlice(Time now)
{
    if (!still_ && now >= stillAt_) {
        still_ = true;
        beginPasses();
        nextRegister_ = 0;
    }
    if (now >= resendAt_ && !nextRegister_)
        nextRegister_ = 0;
    if (nextRegister_)
        resendAt_ = now + resendInterval;

    const Bus &bus = controller_.bus();
    const auto began = bus.now();
    const std::int64_t before = covered_;
    while (step() && bus.now() - began < sliceTime && covered_ - before < area_)
        continue;
    earliest_ = now + slicePeriod * (bus.now() - began);
    unhurried_ = now + Nanoseconds(unhurriedPass) * (covered_ - before) / area_;
}

/// Returns false if there was nothing to do.
bool Repairer::step()
{
    if (nextRegister_) {
        if (!access_.resend((*nextRegister_)++))
            nextRegister_.reset();
    } else if (suspect_ && suspect_->confirmed) {
        mend();
    } else if (finished()) {
        return false;
    } else if (!tuner_.readsWork() || (repainting() && sampled_ && !suspect_)) {
        repaint();
    } else {
        check();
    }
    return true;
}

void Repairer::check()
{
    const bool sampling = repainting();
    const Rect run = sampling ? sampleOf(runOf(writeLength_)) : runOf(readLength_);
    const auto began = controller_.bus().now();
    const Mismatch mismatch = access_.compare(*ram_, run);
    const Nanoseconds took = controller_.bus().now() - began;
    if (!sampling) {
        read_ += run.width;
        readTime_ += took;
    }

    if (mismatch) {
        // Reads lose words too, but not twice in the same way.
        Suspect &suspect = suspect_ ? *suspect_ : suspect_.emplace(Suspect{});
        const bool agrees =
            std::exchange(suspect.digest, *mismatch) == *mismatch && suspect.reads > 0;
        if (agrees || afterError_ || ++suspect.reads == 4)
            confirm();
        return;
    }
    afterError_ = suspect_ && suspect_->rewrites > 0;
    suspect_.reset();
    sampled_ = sampling;
    if (!sampling) {
        clean_ += run.width;
        advance(run.width);
        readLength_ = nextLength(readLength_, run.width, took, RamAccess::longestRead);
    }
}

void Repairer::confirm()
{
    suspect_->confirmed = true;
    if (suspect_->rewrites > 0 || afterError_)
        return;
    ++errors_;
    if (covered_ >= countedUntil_ && passesWithErrors_ < mostCountedPasses) {
        countedUntil_ = covered_ + area_;
        if (++passesWithErrors_ % passesToLengthen == 0)
            lengthenCycle();
    }
}

/// Rewrites a wrong run. If that does not help, a mode is wrong, or else the cycle is too short.
void Repairer::mend()
{
    const Rect run = runOf(repainting() ? writeLength_ : readLength_);
    const int rewrites = suspect_->rewrites;
    if (rewrites == 1)
        nextRegister_ = 0;
    const bool hopeless = rewrites >= 3 && !lengthenCycle();
    access_.rewrite(*ram_, run);
    clean_ = 0;

    // Within a stretch of wrong runs only the first is read again, to save time. The next pass
    // reads them all.
    if (hopeless || afterError_) {
        suspect_.reset();
        afterError_ = true;
        if (repainting())
            repainted_ += run.width;
        advance(run.width);
    } else {
        suspect_ = Suspect{.rewrites = rewrites + 1};
    }
}

void Repairer::repaint()
{
    const Rect run = runOf(writeLength_);
    const Picoseconds eachWord =
        2 * Picoseconds(relaxedRepaintPass) / (area_ * controller_.ram().costs.pixel);
    const auto began = controller_.bus().now();
    tuner_.relax(eachWord);
    access_.rewrite(*ram_, run);
    tuner_.resume();
    writeLength_ =
        nextLength(writeLength_, run.width, controller_.bus().now() - began, ram_->size().width);

    if (repainted_ < area_ && repainted_ + run.width >= area_)
        nextRegister_ = 0;
    repainted_ += run.width;
    clean_ = 0;
    advance(run.width);
}

void Repairer::advance(int pixels)
{
    sampled_ = false;
    covered_ += pixels;
    if ((x_ += pixels) == ram_->size().width) {
        x_ = 0;
        y_ = (y_ + 1) % ram_->size().height;
    }
}

/// A chip that was reset reads back wrong at any cycle.
bool Repairer::lengthenCycle()
{
    if (!tuner_.mayLengthen() || !selfCheck_->holdsItsSetup())
        return false;
    tuner_.lengthen();
    return true;
}

Rect Repairer::runOf(int length) const
{
    return {x_, y_, std::min(length, ram_->size().width - x_), 1};
}

/// The last pixel that differs from the one before it, where a shift of the run would show.
Rect Repairer::sampleOf(const Rect &run) const
{
    int x = run.right() - 1;
    while (x > run.x &&
           std::memcmp(ram_->at(x, run.y), ram_->at(x - 1, run.y), ram_->pixelBytes()) == 0)
        --x;
    return {x, run.y, 1, 1};
}

bool Repairer::repainting() const
{
    const bool readsAreSlow = readTime_ > 3ms && readTime_ / read_ * area_ > longestReadPass;
    return (!tuner_.readsWork() || readsAreSlow) && repainted_ < 2 * area_;
}

bool Repairer::finished() const
{
    return still_ && !repainting() && (!tuner_.readsWork() || clean_ >= area_);
}

} // namespace ssd
