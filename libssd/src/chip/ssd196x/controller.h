#pragma once

#include "chip/controller.h"
#include "chip/ssd196x/backlight.h"
#include "chip/ssd196x/clocks.h"
#include "chip/ssd196x/display.h"
#include "chip/ssd196x/frame_buffer.h"
#include "chip/ssd196x/gpio.h"

namespace ssd::ssd196x
{

class Ssd196x final : public Controller, private SelfCheck, private Readback, private Scan
{
public:
    Ssd196x(const Settings &resolved, Platform &platform, Log log);

    Bus &bus() override { return io_.bus(); }
    RamTraits ram() const override { return ram_.traits(); }
    RamAccess &ramAccess() override { return ram_; }
    std::vector<Feature *> features() override;
    Scan *scan() override { return this; }

    void start(Start how) override;
    void wake() override;
    void write(const RamUpdate &update) override { ram_.write(update, mayScroll()); }
    void light() override;
    void sleep() override;
    bool identified() const override { return answered_ == true; }
    bool mayScroll() const override { return !display_.partial(); }

private:
    /// The parameters of set_lcd_mode, then that of set_pixel_data_interface.
    using Setup = std::pair<std::array<int, 7>, int>;

    bool holdsItsSetup() override;
    std::vector<int> id() override;
    std::vector<int> readRegister(int index, int count) override;
    std::vector<std::uint32_t> readPixels(const Rect &area) override;
    Traits traits() const override;
    std::optional<int> readLine() override;

    void startChip(Start how);
    void awaitModule(Start how);
    void identify();
    void startPll();
    void describeGlass();
    void setUpFeatures();
    void darken();

    bool answers();
    bool pllLocked();
    Setup readSetup();

    Settings settings_;
    Log log_;
    Pll pll_;
    CommandIo io_;
    FrameBuffer ram_;
    Display display_;
    Gpio gpio_;
    std::optional<PwmBacklight> backlight_;
    bool asleep_ = false;
    std::optional<bool> answered_; ///< with its ID, at the last start
    Setup setup_;                  ///< what the chip answered after its start
};

} // namespace ssd::ssd196x
