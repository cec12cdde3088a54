// The step of setup that finds rotate, mirror and bgr from what the user sees.
#pragma once

#include "setup/config_text.h"
#include "setup/dialogue.h"

namespace ssdfb::setup
{

/// Each is empty until it is known.
struct PictureSettings {
    std::optional<int> rotate;
    std::optional<bool> mirror;
    std::optional<bool> bgr;

    void writeTo(ConfigText &config) const;
};

/// Shows the test pattern and corrects `config` until the user sees it right, asking for nothing
/// that is `given`. Returns false, after advice, if the user sees no pattern.
bool checkPicture(ConfigText &config, const PictureSettings &given, Dialogue &dialogue,
                  const ssd::Log &log);

} // namespace ssdfb::setup
