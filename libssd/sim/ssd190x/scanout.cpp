#include "sim/ssd190x/scanout.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/colour.h"
#include "sim/ssd190x/checks.h"

namespace ssd::sim::ssd190x
{

Scanout::Scanout(const Registers &registers, const Memory &memory, const Module &module,
                 SimContext &context)
    : registers_(registers), memory_(memory), module_(module), context_(context),
      mode_(registers, module.crystal), scan_(context.now), main_(mainWindow(0))
{
}

void Scanout::follow(const Registers &before)
{
    const auto changed = [&](auto field) { return registers_[field] != before[field]; };
    const Mode old = std::exchange(mode_, Mode(registers_, module_.crystal));
    const bool awake = !registers_[bits::powerSaving];
    const bool restarts = changed(bits::powerSaving) || mode_ != old;
    if (restarts)
        restartScan(awake);
    constexpr std::array checkedBesideMode{PanelType,   FrameStartOffset, FrameStopOffset,
                                           HrTftOutput, Gpio0Start,       Gpio0Stop,
                                           Gpio1Start,  Gpio1Stop};
    if (awake && (restarts || changed(bits::depth) || changed(bits::rotation) ||
                  std::ranges::any_of(checkedBesideMode, changed)))
        checkMode(registers_, mode_, module_, context_.rules);

    const bool wasShowing = showing_;
    showing_ = scan_.running() && !registers_[bits::blank] && depthOf(registers_) != 0 &&
               mode_.suits(module_);
    main_ = mainWindow(registers_[MainStart]);
    floating_ = floatingWindow(registers_, mode_.size());
    layersChecked_ = false;
    if (showing_ && !wasShowing)
        checkLayersOnce();

    if (changed(MainStart) && scan_.running()) {
        if (scanNumber() >= flipScan_)
            oldStart_ = before[MainStart];
        flipScan_ = scanNumber() + 1;
        if (showing_)
            scan_.noteChange(0);
    }
    for (int index : {0, 1})
        if (changed(bits::cursorEnable.at(index)))
            cursorEnabledIn_.at(index) = scanNumber();
}

void Scanout::restartScan(bool awake)
{
    scan_.setTiming({});
    if (awake)
        scan_.setTiming({periods(mode_.horizontal.total * mode_.pixelDivider, mode_.clki),
                         mode_.vertical.start, mode_.vertical.period, mode_.vertical.total});
    flipScan_ = 0;
    cursorEnabledIn_ = {};
}

std::int64_t Scanout::scanNumber() const
{
    if (!scan_.running())
        return 0;
    const ScanCounter::Position beam = scan_.position();
    return beam.scan + (beam.line >= mode_.vertical.start);
}

void Scanout::ramChanged(int word)
{
    if (!showing_)
        return;
    checkLayersOnce();
    if (const auto line = floating_ ? floating_->lineOf(word) : std::nullopt)
        scan_.noteChange(*line);

    const std::optional<int> line = main_.lineOf(word);
    if (scanNumber() >= flipScan_) {
        if (line)
            scan_.noteChange(*line);
        return;
    }

    // The old page lasts to the end of this scan. A change at line 0 shows in the next.
    const std::optional<int> oldLine = mainWindow(oldStart_).lineOf(word);
    const bool showsNow = oldLine && *oldLine > scan_.position().shownLine;
    if (showsNow)
        scan_.noteChange(*oldLine);
    if (showsNow != line.has_value())
        scan_.noteChange(0);
}

void Scanout::endFrame()
{
    if (showing_)
        checkLayersOnce();
    scan_.endFrame();
}

/// Not after each write: the bytes of an address pass through values that nobody meant.
void Scanout::checkLayersOnce()
{
    if (!std::exchange(layersChecked_, true))
        checkLayers(registers_, main_, mode_.size(), bigEndian_, context_.rules);
}

Window Scanout::mainWindow(int start) const
{
    const Size size = mode_.size();
    return {ReadOrder(registers_), {0, 0, size.width, size.height}, start, registers_[MainOffset]};
}

Image Scanout::glass(bool inverted) const
{
    if (!showing_)
        return plainImage(module_.glass, blackColour);
    const std::int64_t scan = scanNumber();
    const PictureState state{inverted, {scan - cursorEnabledIn_[0], scan - cursorEnabledIn_[1]}};
    return paint(registers_, mode_, main_, memory_, state, module_);
}

void Scanout::measure(Outputs &outputs) const
{
    outputs.displayOn = showing_;
    outputs.asleep = registers_[bits::powerSaving];
    outputs.systemClock = {std::llround(mode_.memoryHertz())};
    if (!scan_.running())
        return;

    outputs.pixelClock = {std::llround(mode_.pixelHertz())};
    outputs.pixelClockInverted = mode_.kind == PanelKind::HrTft && registers_[bits::shiftSwapped];
    outputs.refreshHertz = mode_.pixelHertz() / mode_.horizontal.total / mode_.vertical.total;
    outputs.horizontal = mode_.horizontal.syncTiming();
    outputs.vertical = mode_.vertical.syncTiming();

    const bool flipped = scanNumber() >= flipScan_;
    outputs.settings["start address"] = flipped ? registers_[MainStart] : oldStart_;
    outputs.settings["bpp"] = depthOf(registers_);
    outputs.settings["shades"] = 1 << shadeBits(registers_, mode_);
    if (mode_.kind == PanelKind::Stn) {
        outputs.settings["MOD rate"] = registers_[ModRate];
        outputs.settings["dynamic dithering"] =
            registers_[bits::dynamicDithering] && !registers_[bits::ditheringOff];
    }
}

} // namespace ssd::sim::ssd190x
