#include "config/keys.h"

namespace ssdfb::config
{

namespace
{

bool drivesSsd1289(const Config &config)
{
    const auto chip = config.settings.panel.chip;
    return chip == ssd::Chip::Ssd1289;
}

} // namespace

Section ssd1289Section()
{
    using Own = ssd::Ssd1289Settings;
    const auto key = keysOf([](auto &config) { return &config.settings.ssd1289; });
    const List<Integer> registers{{0, 0xffff, 4}};
    return {"ssd1289",
            {
                key("power", &Own::power, registers),
                key("gamma", &Own::gamma, registers),
                key("frame_rate", &Own::frameRate, Hertz{}),
                key("packing", &Own::packing, Choice<ssd::Ssd1289Packing>{{"a", "b", "c"}}),
                key("flip_horizontal", &Own::flipHorizontal, Boolean{}),
                key("flip_vertical", &Own::flipVertical, Boolean{}),
                key("normally_black", &Own::normallyBlack, Boolean{}),
            },
            {"chip = ssd1289", drivesSsd1289}};
}

} // namespace ssdfb::config
