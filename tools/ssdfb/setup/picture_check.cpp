#include "setup/picture_check.h"

#include <fmt/core.h>

#include "probe/run.h"
#include "probe/test_pattern.h"

namespace ssdfb::setup
{
namespace
{

constexpr const char *noPatternAdvice =
    "\nIf the screen is black, its backlight is off: feed its LED pin, or tie its enable pin to\n"
    "3.3 V. If it is white or garbled, the preset may be for another LCD: try another of the\n"
    "same size, or import the seller's start-up code.\n";

/// Empty if there is no pattern to see.
std::optional<diagnosis::SeenCard> askWhatIsSeen(const ssd::PanelSettings &panel,
                                                 const PictureSettings &given, Dialogue &dialogue)
{
    diagnosis::SeenCard seen;
    if (!given.rotate) {
        const int arrow = dialogue.askChoice(
            "Where does the big arrow point?",
            {{"up"}, {"left"}, {"down"}, {"right"}, {"nowhere", "the screen shows no pattern"}});
        if (arrow == 4)
            return {};
        seen.turned = 90 * arrow;
    }
    if (!given.mirror)
        seen.mirrored = dialogue.askYesNo(
            "Is the text mirrored? Tilt your head until the arrow points up.", false);
    if (!given.bgr && panel.type != ssd::GlassType::StnMono)
        seen.redIsBlue =
            dialogue.askChoice("What colour is the box that says RED?", {{"red"}, {"blue"}}) == 1;
    return seen;
}

} // namespace

void PictureSettings::writeTo(ConfigText &config) const
{
    if (rotate)
        config.set("panel.rotate", std::to_string(*rotate), "0, 90, 180 or 270, counter-clockwise");
    if (mirror)
        config.set("panel.mirror", *mirror ? "yes" : "no");
    if (bgr)
        config.set("panel.bgr", *bgr ? "yes" : "no", "change it if red and blue are swapped");
}

bool checkPicture(ConfigText &config, const PictureSettings &given, Dialogue &dialogue,
                  const ssd::Log &log)
{
    // One board throughout: a new one would be built to suit the new bgr.
    const auto board = boardFor(config.load());
    for (bool corrected = false;; corrected = true) {
        const Config loaded = config.load();
        const auto shown = diagnosis::showTestPattern(loaded, board.get(), log);
        if (!corrected)
            fmt::print(
                "\nThe screen shows a test pattern. Hold it the way that you will use it.\n");
        else if (dialogue.askYesNo("Is the pattern upright and readable now, with RED red?", true))
            return true;

        const auto seen = askWhatIsSeen(loaded.settings.panel, given, dialogue);
        if (!seen) {
            fmt::print("{}", noPatternAdvice);
            return false;
        }
        const ssd::PanelSettings right = diagnosis::correctedFor(*seen, loaded.settings.panel);
        PictureSettings{right.rotate, right.mirror, right.bgr}.writeTo(config);
        if (right == loaded.settings.panel)
            return true;
    }
}

} // namespace ssdfb::setup
