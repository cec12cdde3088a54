#include "chip/ssd1289/display.h"

#include "chip/arguments.h"

namespace ssd::ssd1289
{

Display::Display(RegisterIo &io, const Settings &resolved, const std::function<void()> &repaint)
    : io_(io), repaint_(repaint),
      driverOutput_((resolved.ssd1289.normallyBlack ? 0 : driver_output::rev) |
                    (resolved.ssd1289.flipVertical ? 0 : driver_output::tb) |
                    (resolved.panel.bgr ? driver_output::bgr : 0) | (glass.height - 1))
{
}

std::vector<Feature *> Display::features()
{
    return {static_cast<Inversion *>(this), static_cast<EightColors *>(this),
            static_cast<PartialDisplay *>(this), static_cast<SplitDisplay *>(this)};
}

void Display::show()
{
    shown_ = true;
    apply();
}

void Display::setInverted(bool inverted)
{
    inverted_ = inverted;
    apply();
}

void Display::setEightColors(bool on)
{
    eightColors_ = on;
    apply();
}

void Display::showRows(int first, int count)
{
    requireRows(first, count, 0, glass.height);
    setBands({.upper = {first, first + count - 1}});
}

void Display::showBands(int first, int count, int secondFirst, int secondCount)
{
    requireRows(first, count, 0, glass.height);
    requireRows(secondFirst, secondCount, first + count, glass.height);
    // "Partial Display Mode": together they must be fewer than the rows of the glass.
    if (count + secondCount == glass.height)
        setBands({});
    else
        setBands({{first, first + count - 1}, {{secondFirst, secondFirst + secondCount - 1}}});
}

void Display::setBands(const Bands &bands)
{
    const bool mayHaveScrolled = !partial();
    bands_ = bands;
    if (partial() && mayHaveScrolled)
        repaint_();
    apply();
}

void Display::apply()
{
    using namespace display_control;
    if (!shown_)
        return;
    // A start may never lie beyond its end, not even between two writes.
    const auto setBand = [&](Register start, Register end, std::pair<int, int> rows) {
        io_.set(start, 0);
        io_.set(end, rows.second);
        if (rows.first != 0)
            io_.set(start, rows.first);
    };

    io_.set(Register::DriverOutput, driverOutput_ ^ (inverted_ ? driver_output::rev : 0));
    setBand(Register::FirstScreenStart, Register::FirstScreenEnd, bands_.upper);
    if (bands_.lower)
        setBand(Register::SecondScreenStart, Register::SecondScreenEnd, *bands_.lower);
    io_.set(Register::DisplayControl,
            vle1 | gon | dte | d1 | d0 | (bands_.lower ? spt : 0) | (eightColors_ ? cm : 0));
    io_.bus().flush();
}

} // namespace ssd::ssd1289
