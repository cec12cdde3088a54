#include "chip/ssd1289/controller.h"

#include "chip/arguments.h"
#include "chip/ssd1289/options.h"

namespace ssd::ssd1289
{
namespace
{

constexpr Register powerRegisters[] = {Register::Power1, Register::Power2, Register::Power3,
                                       Register::Power4, Register::Power5};

/// What a reset sets, and another driver may have changed where RESET# is not wired.
constexpr std::pair<Register, int> plainDisplay[] = {
    {Register::Compare1, 0},
    {Register::Compare2, 0},
    {Register::FrameCycle, 0x5308},    // 24 clocks a line
    {Register::VerticalPorch, 0x0103}, // 2 lines before the sync and 4 after it
    {Register::GateScanStart, 0},
    {Register::WriteMask1, 0},
    {Register::WriteMask2, 0},
    {Register::Scroll2, 0},
    {Register::VerticalWindowStart, 0},
    {Register::VerticalWindowEnd, glass.height - 1},
};

} // namespace

Ssd1289::Ssd1289(const Settings &resolved, Platform &platform, Log log)
    : settings_(resolved), io_(openCommandBus(resolved, platform), widthAtChip(resolved.bus)),
      ram_(io_, resolved), display_(io_, resolved, repaint), monitor_(io_, resolved, std::move(log))
{
}

std::vector<Feature *> Ssd1289::features()
{
    std::vector<Feature *> all = display_.features();
    all.push_back(static_cast<WriteMask *>(this));
    if (io_.canRead())
        all.insert(all.end(), {&monitor_, static_cast<Readback *>(this)});
    return all;
}

void Ssd1289::start(Start how)
{
    display_.hide();
    monitor_.noteRunning(false);
    // Without RESET#, the glass may still be lit from an earlier run.
    if (how == Start::Cold && !bus().pulseReset(15ms, 15ms))
        sleep();
    monitor_.identify();
    if (how == Start::Refresh)
        switchOn(how);
}

/// Section 16.1. A refresh leaves out the steps that darken the glass.
void Ssd1289::switchOn(Start how)
{
    using namespace display_control;
    ram_.forget();
    for (std::size_t n = 0; n < std::size(powerRegisters); ++n)
        io_.set(powerRegisters[n], settings_.ssd1289.power[n]);

    if (how == Start::Cold)
        io_.set(Register::DisplayControl, gon | d0);
    io_.set(Register::Oscillation, 1);
    if (how == Start::Cold)
        io_.set(Register::DisplayControl, gon | d1 | d0);
    io_.set(Register::SleepMode, 0);
    bus().wait(30ms);

    describeGlass();
    io_.set(Register::EntryMode, ram_.entryMode());
    whileHidden();
    display_.show();
    io_.set(Register::EntryMode, ram_.entryMode());
    io_.set(Register::DriveAc, drive_ac::lineInversion | drive_ac::eor |
                                   (settings_.panel.tearFree == TearFree::Te ? drive_ac::enws : 0));

    for (const auto &[index, values, wait] : settings_.panel.extraWrites) {
        io_.set(static_cast<Register>(index), values.front());
        bus().wait(wait);
    }
    monitor_.noteRunning(true);
    bus().flush();
}

void Ssd1289::describeGlass()
{
    const Ssd1289Settings &own = settings_.ssd1289;
    for (const auto &[index, value] : plainDisplay)
        io_.set(index, value);
    for (int n = 0; n < std::ssize(own.gamma); ++n) {
        const int index = n < 8 ? static_cast<int>(Register::Gamma1) + n
                                : static_cast<int>(Register::Gamma9) + n - 8;
        io_.set(static_cast<Register>(index), own.gamma[n]);
    }
    if (own.frameRate) {
        io_.set(Register::Otp1, otpUnlock);
        io_.set(Register::FrameFrequency, oscillatorOf(own).code << 12);
    }
}

/// Section 16.2.
void Ssd1289::sleep()
{
    display_.hide();
    monitor_.noteRunning(false);
    io_.set(Register::SleepMode, 1);
    io_.set(Register::DisplayControl, 0);
    io_.set(Register::Oscillation, 0);
    bus().flush();
}

bool Ssd1289::resend(int n)
{
    if (n >= std::ssize(io_.modes()))
        return false;
    // To start a chip that was reset would hide that from the monitor.
    const auto [index, value] = io_.modes()[n];
    if (monitor_.watchesScan() && (index == Register::Oscillation || index == Register::SleepMode))
        return true;
    io_.putSurely(index, value);
    bus().flush();
    return true;
}

std::vector<int> Ssd1289::readRegister(int index, int count)
{
    requireWithin("the register", index, 0, 0xff);
    requireWithin("the count of values", count, 1, 1);
    if (index == static_cast<int>(Register::RamData))
        throw Error("that register is the picture itself; use readPixels()");
    const int value = io_.get(static_cast<Register>(index));
    bus().flush();
    return {value};
}

std::vector<std::uint32_t> Ssd1289::readPixels(const Rect &area)
{
    requireInside(area, glass);
    if (!display_.shown())
        throw Error("the RAM of a sleeping ssd1289 cannot be read; wake it and show a frame first");
    return ram_.read(area);
}

void Ssd1289::setWriteMask(std::uint32_t mask)
{
    if (mask > 0xffffff)
        throw Error(fmt::format("the mask {:#x} is more than 0x00RRGGBB", mask));
    ram_.setMask(mask);
    repaint();
}

} // namespace ssd::ssd1289
