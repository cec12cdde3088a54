#include "chip/ssd196x/display.h"

#include "chip/arguments.h"

namespace ssd::ssd196x
{

Display::Display(CommandIo &io, const Settings &resolved, const std::function<void()> &repaint)
    : io_(io), repaint_(repaint), height_(*resolved.panel.height),
      fromBottom_(resolved.ssd196x.refreshFromBottom),
      selfInitialised_(resolved.ssd196x.initialisesItself), tone_(resolved.ssd196x.tone),
      gamma_(resolved.ssd196x.gammaCurve)
{
}

std::vector<Feature *> Display::features()
{
    std::vector<Feature *> all{static_cast<Inversion *>(this), static_cast<EightColors *>(this),
                               static_cast<ToneControl *>(this), static_cast<GammaSelect *>(this)};
    // A refresh from the bottom moves the partial area too (Figure 9-6).
    if (!fromBottom_)
        all.push_back(static_cast<PartialDisplay *>(this));
    return all;
}

void Display::setUp()
{
    applyModes();
    applyRows();
    // A module that initialises itself knows best, until the user says otherwise.
    if (!selfInitialised_ || tone_ != Tone{})
        setTone(tone_);
    if (!selfInitialised_ || gamma_ != Ssd196xSettings{}.gammaCurve)
        selectGamma(gamma_);
}

void Display::setInverted(bool inverted)
{
    inverted_ = inverted;
    applyModes();
}

void Display::setEightColors(bool on)
{
    eightColors_ = on;
    applyModes();
}

void Display::setTone(const Tone &tone)
{
    requireWithin("the contrast", tone.contrast, 0, 255);
    requireWithin("the brightness", tone.brightness, 0, 255);
    requireWithin("the saturation", tone.saturation, 0, 255);
    tone_ = tone;
    io_.whileAwake([&] {
        io_.send(Command::SetPostProc,
                 {tone.contrast, tone.brightness, tone.saturation, tone == Tone{} ? 0 : 1});
    });
}

void Display::selectGamma(int curve)
{
    requireWithin("the gamma curve", curve, 0, 3);
    gamma_ = curve;
    io_.whileAwake([&] { io_.send(Command::SetGammaCurve, {1 << curve}); });
}

void Display::showRows(int first, int count)
{
    if (first == 0 && count == height_)
        return showAllRows();
    requireRows(first, count, 1, height_); // 9.20 forbids row 0
    const bool mayHaveScrolled = !partial();
    rows_ = {first, first + count - 1};
    applyRows();
    if (mayHaveScrolled)
        repaint_();
}

void Display::showAllRows()
{
    if (!partial())
        return;
    rows_.reset();
    applyRows();
}

void Display::applyModes()
{
    io_.whileAwake([&] {
        io_.send(inverted_ ? Command::EnterInvertMode : Command::ExitInvertMode);
        io_.send(eightColors_ ? Command::EnterIdleMode : Command::ExitIdleMode);
    });
}

void Display::applyRows()
{
    io_.whileAwake([&] {
        io_.send(Command::EnterNormalMode); // which ends scrolling too
        if (!rows_)
            return;
        const auto [first, last] = *rows_;
        io_.send(Command::SetPartialArea,
                 {highByte(first), lowByte(first), highByte(last), lowByte(last)});
        io_.send(Command::EnterPartialMode);
    });
}

} // namespace ssd::ssd196x
