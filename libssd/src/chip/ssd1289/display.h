#pragma once

#include <functional>

#include "chip/ssd1289/register_io.h"

namespace ssd::ssd1289
{

/// How the RAM is shown, as users have set it.
class Display : private Inversion, private EightColors, private PartialDisplay, private SplitDisplay
{
public:
    /// `repaint` must leave the RAM unscrolled.
    Display(RegisterIo &io, const Settings &resolved, const std::function<void()> &repaint);

    std::vector<Feature *> features();

    /// Ends the switch-on sequence.
    void show();
    /// Until the next show(), what users set is only kept.
    void hide() { shown_ = false; }
    bool shown() const { return shown_; }
    bool partial() const { return bands_ != Bands{}; }

private:
    /// First and last row of each.
    struct Bands {
        std::pair<int, int> upper{0, glass.height - 1};
        std::optional<std::pair<int, int>> lower;

        bool operator==(const Bands &) const = default;
    };

    void setInverted(bool inverted) override;
    void setEightColors(bool on) override;
    void showRows(int first, int count) override;
    void showAllRows() override { setBands({}); }
    void showBands(int first, int count, int secondFirst, int secondCount) override;

    void setBands(const Bands &bands);
    void apply();

    RegisterIo &io_;
    const std::function<void()> &repaint_;
    int driverOutput_;
    bool shown_ = false;
    bool inverted_ = false;
    bool eightColors_ = false;
    Bands bands_;
};

} // namespace ssd::ssd1289
