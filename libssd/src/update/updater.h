#pragma once

#include <ssd/settings.h>

#include "update/frame_converter.h"
#include "update/plan.h"
#include "update/scroll.h"

namespace ssd
{

/// A field is the odd rows, or the even ones.
enum class Fields { Both, One };

/// Keeps a copy of the chip's RAM, and the cheapest way from it to the newest frame.
/// A RamUpdate stays valid until the next commit(), and may be read while stage() runs.
class Updater
{
public:
    Updater(const PanelSettings &resolved, const RamTraits &ram);

    Size frameSize() const { return frameSize_; }

    /// Returns whether the frame differs from the last.
    bool stage(const Frame &frame, std::optional<Rect> damage = {});
    /// What is to be written, which from now on counts as written. Nothing if the chip has it all.
    /// Fields::One leaves a field of a large update for the next commit(), each field in turn.
    std::optional<RamUpdate> commit(Fields fields = Fields::Both);
    /// What the chip holds once the last commit() is written.
    const Canvas &ram() const { return ram_; }
    /// The chip's RAM may hold anything.
    void forget();

private:
    void plan();
    void compare(const Scroll &scroll, ChangeMasks &changes) const;
    bool isWorthInterlacing() const;

    Size frameSize_;
    Costs costs_;
    FrameConverter converter_;
    Canvas ram_;
    bool ramKnown_ = false;
    int nextField_ = 0; ///< its first row

    ChangeMasks changes_;
    ChangeMasks scrolledChanges_;
    Planner planner_;
    ScrollFinder scrollFinder_;
    Plan committed_;
    Plan next_;
    Plan scrolled_;
};

} // namespace ssd
