// A panel that is looked after as the daemon does it, in the simulator's time.
#pragma once

#include "base/geometry.h"
#include "rig.h"
#include "settings/resolve.h"

namespace ssd::test
{

inline Settings withoutReads(Settings settings)
{
    settings.pins = resolve(settings).pins;
    settings.pins.control.erase(settings.bus.type == BusType::Motorola6800 ? Signal::Wr
                                                                           : Signal::Rd);
    return settings;
}

inline Settings onHost(Host host, Settings settings)
{
    settings.sim.host = host;
    return settings;
}

inline Settings ssd1906()
{
    return {.panel = {.chip = Chip::Ssd1906, .width = 64, .height = 32, .depth = 16},
            .timing = {48_MHz, 6_MHz, 16, 8, 40, 3, 2, 3},
            .bus = {.type = BusType::Sram, .port = PortType::Sim}};
}

class ServedPanel : public Rig
{
public:
    explicit ServedPanel(const Settings &given, const sim::Faults &faults = {})
        : Rig(given), picture(panel->size())
    {
        board.inject(faults);
        if (faults != sim::Faults{})
            reopen();
        picture.noise(wholeOf(picture.size()), random);
        show();
    }

    void show() { panel->show(picture.frame()); }
    testing::AssertionResult isRight() const { return shows(picture); }
    double cycleNs() const { return panel->statistics().writeCycle.count(); }
    bool faultPending() const
    {
        return board.faults().dropStrobe + board.faults().doubleStrobe > 0;
    }

    /// Lets time pass, with the repairs and the checks that fall due.
    void idle(Picoseconds time)
    {
        using std::chrono::nanoseconds;
        for (const Picoseconds end = board.now() + time; board.now() < end;) {
            Picoseconds next = end;
            if (auto *check = panel->feature<SelfCheck>()) {
                if (board.now() >= checkDue_) {
                    checkDue_ = board.now() + 1s;
                    if (!check->holdsItsSetup() && ++restarts > 0)
                        panel->restart();
                }
                next = std::min(next, checkDue_);
            }
            const Picoseconds began = board.now();
            const Repair::Time now(std::chrono::ceil<nanoseconds>(began));
            due = repairs ? panel->feature<Repair>()->repair(now) : Repair::Time::max();
            longestRepair = std::max(longestRepair, board.now() - began);
            repairTime += board.now() - began;
            if (due != Repair::Time::max())
                next = std::min<Picoseconds>(next, due.time_since_epoch());
            board.pass(std::max(next - board.now(), Picoseconds{}));
        }
    }

    Random random{1};
    Picture picture;
    bool repairs = true;
    int restarts = 0;
    Repair::Time due;
    Picoseconds longestRepair{};
    Picoseconds repairTime{};

private:
    Picoseconds checkDue_{};
};

} // namespace ssd::test
