#include <algorithm>

#include "config/keys.h"

namespace ssdfb::config
{
namespace
{

struct Axes {
    enum class Change { Normal, SwapXy, InvertX, InvertY };

    List<Choice<Change>> changes{{{"normal", "swap-xy", "invert-x", "invert-y"}}};

    TouchAxes parse(std::string_view text) const
    {
        const std::vector<Change> given = changes.parse(text);
        const auto has = [&](Change change) { return std::ranges::count(given, change) > 0; };
        return {has(Change::SwapXy), has(Change::InvertX), has(Change::InvertY)};
    }

    std::string print(const TouchAxes &axes) const
    {
        std::vector<Change> given;
        for (const auto &[set, change] : {std::pair{axes == TouchAxes{}, Change::Normal},
                                          {axes.swapXy, Change::SwapXy},
                                          {axes.invertX, Change::InvertX},
                                          {axes.invertY, Change::InvertY}})
            if (set)
                given.push_back(change);
        return changes.print(given);
    }
};

template <ssd::TouchController... controllers>
bool touchIs(const Config &config)
{
    return ((config.settings.touch.controller == controllers) || ...);
}

const auto touchInputKey = keysOf([](auto &config) { return &config.touch; });

} // namespace

Section touchSection()
{
    using enum ssd::TouchController;
    using Touch = ssd::TouchSettings;
    const auto key = keysOf([](auto &config) { return &config.settings.touch; });
    const Applicability any{"controller = xpt2046 or evdev", touchIs<Xpt2046, Evdev>};
    return {"touch",
            {
                key("controller", &Touch::controller, Choice<ssd::TouchController>{}),
                key("device", &Touch::device, Text{}, any),
                key("speed", &Touch::speed, Hertz{}, {"controller = xpt2046", touchIs<Xpt2046>}),
                touchInputKey("axes", &TouchInputSettings::axes, Axes{}, any),
                touchInputKey("calibration", &TouchInputSettings::calibrationFile, Text{}, any),
            }};
}

Key simulatedTouchAxesKey()
{
    return touchInputKey(
        "touch_axes", &TouchInputSettings::simulatedAxes, Axes{},
        {"controller = xpt2046 in [touch]", touchIs<ssd::TouchController::Xpt2046>});
}

} // namespace ssdfb::config
