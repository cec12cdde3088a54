#pragma once

#include "chip/ssd1289/display.h"
#include "chip/ssd1289/gddram.h"
#include "chip/ssd1289/monitor.h"

namespace ssd::ssd1289
{

class Ssd1289 final : public Controller, private RamAccess, private Readback, private WriteMask
{
public:
    Ssd1289(const Settings &resolved, Platform &platform, Log log);

    Bus &bus() override { return io_.bus(); }
    RamTraits ram() const override { return ram_.traits(); }
    RamAccess &ramAccess() override { return *this; }
    std::vector<Feature *> features() override;
    Scan *scan() override { return &monitor_; }

    void start(Start how) override;
    void wake() override { switchOn(Start::Cold); }
    void write(const RamUpdate &update) override { ram_.write(update); }
    void light() override {}
    void sleep() override;
    bool identified() const override { return monitor_.identified(); }
    bool mayScroll() const override { return !display_.partial() && !ram_.masked(); }

private:
    std::uint64_t revision() const override { return io_.revision(); }
    void rewrite(const Canvas &ram, const Rect &part) override { ram_.rewrite(ram, part); }
    Mismatch compare(const Canvas &ram, const Rect &run) override { return ram_.compare(ram, run); }
    bool resend(int n) override;

    std::vector<int> id() override { return readRegister(0, 1); }
    std::vector<int> readRegister(int index, int count) override;
    std::vector<std::uint32_t> readPixels(const Rect &area) override;
    void setWriteMask(std::uint32_t mask) override;

    void switchOn(Start how);
    void describeGlass();

    Settings settings_;
    RegisterIo io_;
    Gddram ram_;
    Display display_;
    Monitor monitor_;
};

} // namespace ssd::ssd1289
