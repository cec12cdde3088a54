#pragma once

#include <optional>

#include "chip/ram.h"
#include "update/diff.h"

namespace ssd
{

/// Notices rows that have moved up or down, and finds the Scroll that moves them in the chip.
/// It works with estimates: the caller plans its proposal, and takes it only if that is cheaper.
class ScrollFinder
{
public:
    ScrollFinder(Size size, Scrolls scrolls);

    /// `changes` are those between `wanted` and `ram` under the scroll that is in force `now`.
    std::optional<Scroll> propose(const Canvas &wanted, const Canvas &ram, const Scroll &now,
                                  const ChangeMasks &changes);

private:
    struct Search {
        const Canvas &wanted;
        const Canvas &ram;
        const Scroll &now;
        const ChangeMasks &changes;
        int shift = 0; ///< what was in row y + shift of the screen belongs in row y
    };

    struct Rows {
        int first = 0;
        int end = 0;
        int gain = 0;
    };

    int findShift(const Search &search);
    void vote(const Search &search, int y);
    Rows rowsThatMoved(const Search &search);
    int estimate(const Search &search, int y, int ramRow);
    int estimate(const Search &search, const Scroll &scroll);

    Size size_;
    Scrolls scrolls_;
    std::vector<Mask> masks_;
    std::vector<int> staying_; ///< the estimate for each row of the screen, if nothing moves
    std::vector<int> moving_;  ///< and if it comes from `shift` rows below
    std::vector<int> votes_;   ///< for each shift, from -height
    int leader_ = 0;           ///< where `votes_` has the most
    int lossSoFar_ = 0;        ///< what keeping the present area has cost so far
};

} // namespace ssd
