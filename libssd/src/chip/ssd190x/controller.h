#pragma once

#include "chip/controller.h"
#include "chip/ssd190x/cursors.h"
#include "chip/ssd190x/floating_window.h"
#include "chip/ssd190x/monitor.h"
#include "chip/ssd190x/side_pins.h"

namespace ssd::ssd190x
{

class Ssd190x final : public Controller, private Inversion
{
public:
    Ssd190x(const Settings &resolved, std::unique_ptr<SramBus> bus, Log log);

    SramBus &bus() override { return context_.bus(); }
    RamTraits ram() const override;
    RamAccess &ramAccess() override { return io_; }
    std::vector<Feature *> features() override;

    void start(Start how) override;
    void wake() override;
    void write(const RamUpdate &update) override;
    void light() override;
    void sleep() override;
    bool identified() const override { return monitor_.identified(); }

private:
    void setInverted(bool inverted) override;
    void reset();
    void commandInit();
    void program();
    void paintLayers();

    Context context_;
    CachedIo &io_;
    PalettePacker packer_;
    MainWindow main_;
    FloatingLayer floating_;
    CursorLayers cursors_;
    PwmBacklight backlight_;
    SidePins sidePins_;
    Monitor monitor_;

    bool inverted_ = false;
    bool writeFailed_ = false;
    std::chrono::nanoseconds biasDue_{};
};

} // namespace ssd::ssd190x
