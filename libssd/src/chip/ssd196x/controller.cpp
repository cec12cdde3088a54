// The chip's life: start, light and sleep. What is read from it is in reading.cpp.
#include "chip/ssd196x/controller.h"

#include <utility>

#include "base/text.h"
#include "chip/ssd196x/lcd_registers.h"

namespace ssd::ssd196x
{

namespace
{

BusTiming workingTiming(const Settings &resolved, const Pll &pll)
{
    BusTiming timing = busTiming(pll.output(), resolved.bus.type);
    // Such a module chooses its own PLL, which may be slower than we take it to be.
    if (resolved.ssd196x.initialisesItself)
        timing.readActive = timing.readIdle = 2 * timing.readActive;
    return timing;
}

} // namespace

Ssd196x::Ssd196x(const Settings &resolved, Platform &platform, Log log)
    : settings_(resolved), log_(std::move(log)), pll_(pllOf(resolved)),
      io_(openCommandBus(resolved, platform), startUpTiming(pll_.crystal, resolved.bus.type),
          workingTiming(resolved, pll_)),
      ram_(io_, resolved), display_(io_, resolved, repaint), gpio_(io_, settings_.ssd196x)
{
    if (resolved.backlight.type == BacklightType::Chip)
        backlight_.emplace(io_, resolved, pll_.output());
}

std::vector<Feature *> Ssd196x::features()
{
    std::vector<Feature *> all = display_.features();
    all.push_back(&gpio_);
    if (backlight_)
        std::ranges::copy(backlight_->features(), std::back_inserter(all));
    if (io_.canRead())
        all.insert(all.end(), {static_cast<SelfCheck *>(this), static_cast<Readback *>(this)});
    return all;
}

void Ssd196x::start(Start how)
{
    ram_.forget();
    if (backlight_)
        backlight_->forget();
    io_.goSlowly();
    if (settings_.ssd196x.initialisesItself)
        awaitModule(how);
    else
        startChip(how);
    setUpFeatures();

    if (answered_ == true) {
        setup_ = readSetup();
        passesWithRetries([&] {
            const Setup before = std::exchange(setup_, readSetup());
            return setup_ == before;
        });
    }
    if (asleep_)
        sleep();
    io_.goQuickly();
}

void Ssd196x::startChip(Start how)
{
    const bool wasReset = how == Start::Cold && bus().pulseReset(1ms, 10ms);
    io_.assumeDeepSleep(how == Start::Cold && !wasReset && settings_.ssd196x.deepSleep);
    io_.leaveDeepSleep();
    if (!wasReset) {
        // The PLL ignores set_pll_mn while it is the system clock.
        io_.send(Command::SetPll, {0});
        bus().wait(how == Start::Cold ? 20ms : 0ms);
    }
    if (how == Start::Cold && !wasReset)
        io_.send(Command::SoftReset);

    identify();
    startPll();
    if (how == Start::Cold)
        io_.send(Command::SoftReset);
    describeGlass();
}

/// A reset would lose what the module has set, and it may have been powered only just now.
void Ssd196x::awaitModule(Start how)
{
    if (how == Start::Cold) {
        bus().wait(1500ms);
        io_.assumeDeepSleep(settings_.ssd196x.deepSleep);
        io_.leaveDeepSleep();
        darken();
    }
    identify();
    if (answered_ == true && !passesWithRetries([&] { return pllLocked(); }))
        throw Error("the module has not initialised itself; switch its power off and on, or remove "
                    "initialises_itself and give its [timing]");
}

/// Some modules cannot be read, so a chip that never answered is written to all the same.
void Ssd196x::identify()
{
    if (!io_.canRead())
        return;
    const bool answered = passesWithRetries([&] { return answers(); });
    if (!answered && answered_ == true)
        throw Error("the chip no longer answers with its ID; check its power and its wires");
    if (!answered && !answered_.has_value())
        log_(Severity::Warning, "the chip does not answer with an SSD196x's ID, so it is driven "
                                "blind; ssdfb probe looks for the cause");
    answered_ = answered;
    io_.trustReads(answered);
}

void Ssd196x::startPll()
{
    io_.send(Command::SetPllMn, {pll_.multiplier - 1, pll_.divider - 1, pll::effectuate});
    io_.send(Command::SetPll, {pll::enable});
    bus().wait(pllSettling);

    const auto deadline = bus().now() + 20ms;
    while (answered_ == true && !pllLocked()) {
        if (bus().now() > deadline)
            throw Error("the chip's PLL does not lock; check that the module's crystal is " +
                        inWords(pll_.crystal) +
                        ", as [timing] says, and that its supply is steady");
        bus().wait(1ms);
    }
    io_.send(Command::SetPll, {pll::enable | pll::useAsSystemClock});
}

void Ssd196x::describeGlass()
{
    const LcdTiming glass = lcdTimingOf(settings_);
    const auto lshift = static_cast<int>(
        lshiftSetting(*settings_.timing.pixelClock, pll_.output(), settings_.panel.type));

    io_.send(Command::SetLshiftFreq, {lshift >> 16, highByte(lshift), lowByte(lshift)});
    io_.send(Command::SetLcdMode, lcdMode(settings_));
    io_.send(Command::SetHoriPeriod, horiPeriod(glass.horizontal));
    io_.send(Command::SetVertPeriod, vertPeriod(glass.vertical));
}

void Ssd196x::setUpFeatures()
{
    io_.send(Command::SetPixelDataInterface, {ram_.interfaceCode()});
    io_.send(Command::SetAddressMode, {addressMode(settings_)});
    if (settings_.panel.tearFree == TearFree::Te)
        io_.send(Command::SetTearOn, {0}); // the vertical blank only
    gpio_.setUp();
    display_.setUp();
    for (const auto &[index, values, wait] : settings_.panel.extraWrites) {
        io_.send(static_cast<Command>(index), values);
        bus().wait(wait);
    }
}

void Ssd196x::wake()
{
    asleep_ = false;
    io_.leaveDeepSleep();
    whileHidden();
}

void Ssd196x::light()
{
    io_.send(Command::ExitSleepMode);
    io_.send(Command::SetDisplayOn);
    if (backlight_)
        backlight_->setLit(true);
    bus().flush();
}

void Ssd196x::darken()
{
    if (backlight_)
        backlight_->setLit(false);
    io_.send(Command::SetDisplayOff);
}

void Ssd196x::sleep()
{
    asleep_ = true;
    darken();
    io_.send(Command::EnterSleepMode);
    if (settings_.ssd196x.deepSleep)
        io_.enterDeepSleep();
}

} // namespace ssd::ssd196x
