#pragma once

#include "chip/ssd190x/context.h"

namespace ssd::ssd190x
{

/// What fills the glass: the panel's frames, on one page or two, or else the virtual display.
class MainWindow final : public VirtualDisplay
{
public:
    explicit MainWindow(Context &context);

    void write(const RamUpdate &update);
    /// Points the chip at the picture.
    void aim();
    /// The same, once it has given the chip what it lacks of the virtual one. Only if it is awake.
    void paint();
    /// What the glass shows a part of.
    Surface shown() const;

    void show(const Frame &frame) override;
    void hide() override;
    void panTo(int x, int y) override;

private:
    /// From the first up to the end.
    struct Rows {
        int first;
        int end;
    };

    Surface page(int number) const;
    Rows allRows() const { return {0, layout_.page.size.height}; }
    void writeRows(const Surface &page, const Canvas &frame, Rows rows);
    void flip(const RamUpdate &update);
    void awaitBlank();

    Context &context_;
    const Layout &layout_;

    int front_ = 0;
    Rows behind_;                           ///< where the back page differs from the front one
    std::chrono::nanoseconds backFree_{};   ///< when the glass has surely left the back page
    std::chrono::nanoseconds blankRetry_{}; ///< when to look again for a blank that did not come
    bool warned_ = false;

    std::vector<std::uint16_t> virtualWords_; ///< empty while it is hidden
    Rect pan_;
    Canvas newest_;          ///< the panel's frame, if there can be a virtual display
    bool displaced_ = false; ///< by the virtual picture
};

} // namespace ssd::ssd190x
