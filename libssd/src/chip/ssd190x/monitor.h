#pragma once

#include "chip/ssd190x/main_window.h"

namespace ssd::ssd190x
{

/// All that the driver asks of the chip about itself. Needs RD#.
class Monitor final : public Readback, public SelfCheck
{
public:
    Monitor(Context &context, const MainWindow &main) : context_(context), main_(main) {}

    /// Throws if the chip is another, or is strapped otherwise, than the settings say.
    void identify();
    bool identified() const { return answered_ == true; }
    /// Leaves a mark that a reset clears.
    void sign();

    std::vector<int> id() override;
    std::vector<int> readRegister(int index, int count) override;
    std::vector<std::uint32_t> readPixels(const Rect &area) override;
    bool holdsItsSetup() override;

private:
    bool answersAs(Chip chip, int addressFlip = 0);
    void checkStraps();

    Context &context_;
    const MainWindow &main_;
    std::optional<bool> answered_; ///< with its ID, at the last start
};

} // namespace ssd::ssd190x
