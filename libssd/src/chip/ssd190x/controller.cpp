#include "chip/ssd190x/controller.h"

#include <utility>

namespace ssd::ssd190x
{

Ssd190x::Ssd190x(const Settings &resolved, std::unique_ptr<SramBus> bus, Log log)
    : context_(resolved, std::move(bus), std::move(log)), io_(context_.io),
      packer_(context_.packerFor(context_.layout.page)), main_(context_), floating_(context_),
      cursors_(context_), backlight_(context_), sidePins_(context_), monitor_(context_, main_)
{
}

/// Each word has its own address, and both latches load in one step: so a move is free.
RamTraits Ssd190x::ram() const
{
    return {.packer = context_.palette.isPlain() ? nullptr : &packer_,
            .rotates = context_.layout.quarterTurns != 0};
}

std::vector<Feature *> Ssd190x::features()
{
    const Ssd190xSettings &own = context_.settings.ssd190x;
    std::vector<Feature *> offered{this, static_cast<ContrastPulses *>(&sidePins_),
                                   static_cast<ChipGpio *>(&sidePins_)};
    const auto offer = [&](bool able, Feature *feature) {
        if (able)
            offered.push_back(feature);
    };
    offer(own.virtualSize.has_value(), &main_);
    offer(own.floatingSize.has_value(), &floating_);
    offer(own.cursorSize.has_value(), &cursors_);
    offer(bus().canRead(), static_cast<Readback *>(&monitor_));
    offer(bus().canRead(), static_cast<SelfCheck *>(&monitor_));
    offer(context_.settings.backlight.type == BacklightType::Chip, &backlight_);
    return offered;
}

void Ssd190x::start(Start how)
{
    // Whoever had the chip before may have left any divider.
    bus().setTiming(busTiming(context_.settings, slowestMclkDivider));
    io_.forget();
    commandInit();
    if (how == Start::Cold)
        reset();
    if (bus().canRead())
        monitor_.identify();
    program();

    for (const auto &[index, values, wait] : context_.settings.panel.extraWrites) {
        for (int address = index; const int value : values)
            io_.put(address++, value);
        bus().wait(wait);
    }
    const int mclkDivider = (io_.wanted(reg::memoryClock) >> dividerShift & 0b11) + 1;
    bus().setTiming(busTiming(context_.settings, mclkDivider));
    writeFailed_ = false;
    if (how == Start::Refresh)
        wake();
}

/// The glass may be lit, and its bias must go before its signals do.
void Ssd190x::reset()
{
    sleep();
    if (!bus().pulseReset(1ms, 1ms)) {
        io_.put(reg::softwareReset.address, 1);
        bus().wait(1ms);
    }
    io_.forgetAfterReset();
    commandInit();
}

void Ssd190x::commandInit()
{
    if (context_.variant.needsCommandInit)
        io_.set(reg::commandInit, 0);
}

void Ssd190x::program()
{
    const Layout &layout = context_.layout;
    io_.set(reg::memoryClock, (context_.clocks.mclkDivider - 1) << dividerShift);
    io_.set(reg::pixelClock, context_.clocks.pclkSelection);
    programRaster(io_, context_.settings);

    io_.change(reg::displayMode, depthMask, std::countr_zero(unsigned(layout.depth)));
    io_.set(flag::blank, !context_.lit);
    io_.set(flag::softwareInvert, inverted_);
    io_.change(reg::specialEffects, rotationMask, layout.quarterTurns);
    io_.set(flag::byteSwap, layout.depth == 16 && bus().byteOrder() == std::endian::big);

    for (int index = 0; index < context_.palette.entries(); ++index) {
        io_.set(reg::lutWriteData, static_cast<int>(context_.palette.entry(index)));
        io_.put(reg::lutWriteAddress.address, index);
    }
    sidePins_.program();
    backlight_.program();
    monitor_.sign();
}

void Ssd190x::wake()
{
    main_.aim();
    io_.set(flag::powerSaving, false);
    bus().wait(100us); // Table 10-13 gives the memory controller no time of its own
    biasDue_ = bus().now() + context_.settings.ssd190x.biasDelay;
    whileHidden();
    paintLayers();
}

void Ssd190x::paintLayers()
{
    main_.paint();
    floating_.paint();
    cursors_.paint();
}

void Ssd190x::write(const RamUpdate &update)
{
    if (std::exchange(writeFailed_, true)) {
        io_.forget();
        wake();
    }
    main_.write(update);
    bus().flush();
    writeFailed_ = false;
}

/// Figure 10-9.
void Ssd190x::light()
{
    io_.set(flag::blank, false);
    bus().wait(std::max<std::chrono::nanoseconds>(biasDue_ - bus().now(), 0ns));
    io_.set(flag::gpo, true);
    context_.lit = true;
    backlight_.program();
    bus().flush();
}

/// Figure 10-10.
void Ssd190x::sleep()
{
    context_.lit = false;
    backlight_.program();
    io_.set(flag::gpo, false);
    io_.set(flag::blank, true);
    bus().wait(context_.settings.ssd190x.biasDelay);
    io_.set(flag::powerSaving, true);
    bus().flush();
}

void Ssd190x::setInverted(bool inverted)
{
    inverted_ = inverted;
    io_.set(flag::softwareInvert, inverted);
    bus().flush();
}

} // namespace ssd::ssd190x
