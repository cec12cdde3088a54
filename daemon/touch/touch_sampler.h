#pragma once

#include <deque>
#include <mutex>

#include <ssd/panel.h>

#include "base/system.h"
#include "sim/board.h"
#include "sim/xpt2046_plate.h"
#include "steady_time.h"
#include "touch/finger.h"

namespace ssdfb
{

/// Polls a panel's ssd::Touchscreen on the bus thread, which owns its wires, and hands the touches
/// to the event loop. It must outlive the panel.
class TouchSampler final
{
public:
    struct SimulatedPress {
        ssd::sim::TouchPlate::Stroke stroke;
        ssd::sim::TouchPlate::Axes axes;
    };

    struct Events {
        std::vector<Fingers> reports;
        bool wakeBusThread = false;
    };

    TouchSampler();

    // For the bus thread.

    /// Call it after each use of the panel, and at deadline(). Either may be null.
    void step(ssd::Panel *panel, ssd::sim::Board *board);
    Time deadline() const { return deadline_; }

    // For the event loop.

    /// Becomes readable when take() has something.
    int eventFd() const { return epoll_.get(); }
    Events take();
    std::string trouble() const;
    /// It follows those that wait. Throws ssd::Error if too many do.
    void press(const SimulatedPress &press);
    /// Whether a simulated press has yet to be taken to its end.
    bool pressing() const;

private:
    void simulate(ssd::sim::Board &board);
    void watchPenIrq(int fd);
    void queue(std::optional<ssd::TouchPoint> point);

    ssd::UniqueFd epoll_;
    ssd::UniqueFd queued_;
    Time deadline_ = never;
    Time lastStep_;

    mutable std::mutex mutex_;
    Events events_;
    std::string trouble_;
    std::deque<SimulatedPress> presses_;
    bool plateBusy_ = false;
};

} // namespace ssdfb
