#pragma once

#include <functional>

#include <ssd/settings.h>

#include "chip/ssd196x/command_io.h"

namespace ssd::ssd196x
{

/// How the RAM is shown, as users have set it.
class Display : private Inversion,
                private EightColors,
                private PartialDisplay,
                private ToneControl,
                private GammaSelect
{
public:
    /// `repaint` must write the RAM whole, with its scroll unless the display is partial.
    Display(CommandIo &io, const Settings &resolved, const std::function<void()> &repaint);

    std::vector<Feature *> features();
    void setUp();
    bool partial() const { return rows_.has_value(); }

private:
    void setInverted(bool inverted) override;
    void setEightColors(bool on) override;
    void showRows(int first, int count) override;
    void showAllRows() override;
    void setTone(const Tone &tone) override;
    void selectGamma(int curve) override;

    void applyModes();
    void applyRows();

    CommandIo &io_;
    const std::function<void()> &repaint_;
    int height_;
    bool fromBottom_;
    bool selfInitialised_;
    Tone tone_;
    int gamma_;
    bool inverted_ = false;
    bool eightColors_ = false;
    std::optional<std::pair<int, int>> rows_; ///< first and last
};

} // namespace ssd::ssd196x
