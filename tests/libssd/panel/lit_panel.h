// A fixture for tests of features: a panel that shows noise, and may break no rule.
#pragma once

#include <algorithm>

#include "rig.h"
#include "settings/resolve.h"

namespace ssd::test
{

class LitPanel : public testing::Test
{
protected:
    /// Starts the panel, and leaves it dark.
    void open(const Settings &settings, PixelFormat format = PixelFormat::Rgb565)
    {
        TearDown();
        rig.emplace(settings);
        rig->board.listCommandsTo([this](const std::string &line) { commands.push_back(line); });
        picture = Picture(rig->panel->size(), format);
        picture.noise(whole(), random);
    }

    void light(const Settings &settings, PixelFormat format = PixelFormat::Rgb565)
    {
        open(settings, format);
        show();
    }

    void TearDown() override
    {
        if (!rig)
            return;
        rig->board.listCommandsTo(nullptr);
        EXPECT_TRUE(mayBreakRules || rig->brokeNoRule()) << rig->brokeNoRule().message();
    }

    Panel &panel() { return *rig->panel; }
    sim::Outputs outputs() { return rig->board.outputs(); }
    Rect whole() const { return {0, 0, picture.size().width, picture.size().height}; }
    void show() { panel().show(picture.frame()); }
    testing::AssertionResult exact() { return rig->shows(picture); }

    void scrollBy(int rows)
    {
        picture.scroll(0, picture.size().height, rows);
        show();
    }

    template <typename Wanted>
    Wanted &use()
    {
        auto *feature = panel().feature<Wanted>();
        if (!feature)
            throw std::logic_error("the panel lacks this feature");
        return *feature;
    }

    /// Whether each pixel of an unrotated glass is `expected(x, y)` in the bits of RGB565.
    template <typename Expected>
    testing::AssertionResult glassIs(Expected expected)
    {
        const Image glass = rig->board.glass();
        for (int y = 0; y < glass.size.height; ++y)
            for (int x = 0; x < glass.size.width; ++x)
                if ((glass.at(x, y) ^ expected(x, y)) & 0xf8fcf8)
                    return testing::AssertionFailure() << "the glass differs at " << x << "," << y;
        return testing::AssertionSuccess();
    }

    /// The parameters with which a command was last sent in a restart, as in "02 07".
    std::string sent(const std::string &code)
    {
        commands.clear();
        panel().restart();
        const auto line = std::find_if(commands.rbegin(), commands.rend(),
                                       [&](const auto &each) { return each.starts_with(code); });
        return line == commands.rend() ? "never" : line->substr(line->find(": ") + 2);
    }

    /// As a dip in its supply would, with the next write.
    void resetChip()
    {
        mayBreakRules = true;
        rig->board.inject({.resetAtStrobe = 1});
        picture.noise({0, 0, 2, 1}, random);
        show();
    }

    /// Holds now, and after each way of starting again.
    template <typename Check>
    void expectAlways(Check check)
    {
        EXPECT_TRUE(check()) << "at first";
        panel().refresh();
        EXPECT_TRUE(check()) << "after refresh()";
        panel().restart();
        EXPECT_TRUE(check()) << "after restart()";
        panel().sleep();
        panel().wake();
        EXPECT_TRUE(check()) << "after a sleep";
    }

    std::vector<std::string> commands;
    std::optional<Rig> rig;
    Picture picture{{1, 1}};
    Random random{1};
    bool mayBreakRules = false;
};

/// With the simulator's pins, but for one.
inline Settings without(Signal signal, Settings settings)
{
    settings.pins = resolve(settings).pins;
    settings.pins.control.erase(signal);
    return settings;
}

inline testing::AssertionResult isRefused(const Settings &settings, const std::string &setting)
{
    for (const Problem &problem : check(settings))
        if (problem.severity == Severity::Error && problem.setting == setting)
            return testing::AssertionSuccess() << problem.message;
    return testing::AssertionFailure() << "no error names " << setting;
}

} // namespace ssd::test
