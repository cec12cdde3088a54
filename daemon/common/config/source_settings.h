#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <ssd/frame.h>

#include "base/names.h"

namespace ssdfb
{

enum class SourceType { Display, File, Fbdev, Drm };

/// How a mirrored picture of another size is put on the panel.
enum class Scaling { Fit, Fill, Stretch };

/// Who gets a display. A running ssdfb-display keeps the value across upgrades: add at the end.
enum class DisplayOwner : std::uint8_t { Desktop, DesktopOnly, Console, Program };

/// The [source] section.
struct SourceSettings {
    SourceType type = SourceType::Display;
    std::optional<std::string> path;                    ///< the file, /dev/fbN or /dev/dri/cardN
    ssd::PixelFormat format = ssd::PixelFormat::Rgb565; ///< of a raw file
    DisplayOwner owner = DisplayOwner::Desktop;

    // The mirrors, fbdev and drm.
    std::optional<ssd::Rect> crop;
    Scaling scale = Scaling::Fit;
    std::optional<int> crtc; ///< counted from 0; default: the first that shows a picture

    bool operator==(const SourceSettings &) const = default;
};

} // namespace ssdfb

template <>
inline constexpr auto ssd::names<ssdfb::DisplayOwner> = ssd::nameList("desktop", "desktop-only",
                                                                      "console", "program");
