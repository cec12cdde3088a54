#include "panel/driven_panel.h"

namespace ssd
{

DrivenPanel::DrivenPanel(const Settings &resolved, std::unique_ptr<Platform> platform,
                         const Log &log, std::optional<KernelPwm> pwm)
    : platform_(std::move(platform)),
      controller_(familyOf(resolved.panel.chip).open(resolved, *platform_, log)),
      features_(controller_->features()), tuner_(*controller_, resolved, log),
      repairer_(*controller_, tuner_),
      backlight_(resolved.backlight, controller_->bus(), std::move(pwm)),
      updater_(resolved.panel, controller_->ram())
{
    features_.insert(features_.end(), {this, &repairer_});
    const auto lamp = resolved.backlight.type;
    if (lamp == BacklightType::Gpio || lamp == BacklightType::Pwm)
        features_.push_back(&backlight_);
    if (resolved.panel.tearFree != TearFree::No && controller_->scan())
        tearGuard_.emplace(*controller_, resolved.panel, log);
    if (resolved.touch.controller == TouchController::Xpt2046)
        features_.push_back(&touchscreen_.emplace(resolved, *platform_, controller_->bus(), log));
    controller_->repaint = [this] {
        forgetRam();
        if (shown_)
            send();
    };
    controller_->whileHidden = [this] {
        tuner_.tune(controller_->ramAccess().contents(updater_.ram()));
    };
    start();
}

bool DrivenPanel::stage(const Frame &frame, std::optional<Rect> damage)
{
    const std::lock_guard lock(updaterLock_);
    return updater_.stage(frame, damage);
}

void DrivenPanel::send(Fields fields)
{
    shown_ = true;
    if (asleep_)
        return;
    if (state_ == State::Unknown)
        start();
    if (state_ == State::Dark) {
        controller_->wake();
        state_ = State::Awake;
    }
    write(fields);
    if (state_ == State::Awake)
        light();
    platform_->endFrame();
}

std::optional<RamUpdate> DrivenPanel::commit(Fields fields)
{
    const std::lock_guard lock(updaterLock_);
    std::optional<RamUpdate> update = updater_.commit(fields);
    if (!update || update->scroll.offset == 0 || controller_->mayScroll())
        return update;
    updater_.forget();
    return updater_.commit();
}

void DrivenPanel::write(Fields fields)
{
    const std::optional<RamUpdate> update = commit(fields);
    if (!update)
        return;

    const Bus &bus = controller_->bus();
    const auto cycles = bus.cycles();
    try {
        const auto began = deliver(*update);
        statistics_.busTime += bus.now() - began;
    } catch (...) {
        forgetRam();
        throw;
    }

    repairer_.setExpectedRam(&updater_.ram());
    ++statistics_.updates;
    statistics_.cycles += bus.cycles() - cycles;
    for (const Patch &patch : update->rects)
        statistics_.pixels += patch.pixels();
}

/// Returns when the writing began. A glass that is not lit yet cannot tear.
std::chrono::nanoseconds DrivenPanel::deliver(const RamUpdate &update)
{
    if (tearGuard_ && state_ == State::Lit)
        return tearGuard_->write(update);
    if (tearGuard_)
        tearGuard_->noteScroll(update.scroll);
    const auto began = controller_->bus().now();
    controller_->write(update);
    return began;
}

void DrivenPanel::light()
{
    controller_->light();
    backlight_.setLit(true);
    if (tearGuard_)
        tearGuard_->reset();
    repairer_.setExpectedRam(&updater_.ram());
    state_ = State::Lit;
}

void DrivenPanel::sleep()
{
    asleep_ = true;
    repairer_.setExpectedRam(nullptr);
    backlight_.setLit(false);
    if (state_ == State::Unknown)
        start();
    if (state_ == State::Dark)
        return;
    state_ = State::Unknown;
    controller_->sleep();
    state_ = State::Dark;
}

void DrivenPanel::wake()
{
    asleep_ = false;
    if (shown_)
        send();
}

void DrivenPanel::restart()
{
    start();
    if (shown_)
        send();
}

void DrivenPanel::refresh()
{
    if (state_ != State::Lit) {
        restart();
        return;
    }
    forgetRam();
    state_ = State::Unknown;
    controller_->start(Start::Refresh);
    state_ = State::Awake;
    send();
}

void DrivenPanel::start()
{
    forgetRam();
    state_ = State::Unknown;
    backlight_.setLit(false);
    tuner_.reset();
    controller_->start(Start::Cold);
    controller_->bus().flush();
    state_ = State::Dark;
}

Statistics DrivenPanel::statistics() const
{
    Statistics all = statistics_;
    all.errors = repairer_.errors();
    all.writeCycle = controller_->bus().wordTime();
    all.writeCycleReason = tuner_.reason();
    return all;
}

void DrivenPanel::forgetRam()
{
    repairer_.setExpectedRam(nullptr);
    const std::lock_guard lock(updaterLock_);
    updater_.forget();
}

std::unique_ptr<Panel> openPanel(const Settings &settings, Log log)
{
    const Settings resolved = resolve(settings);
    log = orSilence(std::move(log));
    // Opened first, so that no pin moves if it is missing.
    std::optional<KernelPwm> pwm;
    if (resolved.backlight.type == BacklightType::Pwm && resolved.bus.port != PortType::Sim)
        pwm.emplace(resolved.backlight);
    return std::make_unique<DrivenPanel>(resolved, openPlatform(resolved, log), log,
                                         std::move(pwm));
}

} // namespace ssd
