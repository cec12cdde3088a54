#pragma once

#include <memory>
#include <optional>
#include <string>

#include <ssd/frame.h>
#include <ssd/log.h>

#include "config/source_settings.h"
#include "image/placement.h"

namespace ssdfb
{

/// What a source wants of the panel. An empty field leaves things as they are.
struct SourceEvent {
    std::optional<ssd::Frame> frame; ///< at the panel's frame size; valid until the next read()
    std::optional<ssd::Rect> damage; ///< nothing outside it has changed since the last frame
    std::optional<bool> blank;
    std::optional<int> brightness; ///< 0 to 100
    /// If set, it keeps the frame's memory alive, so that the frame needs no copy. Later frames
    /// may be drawn into the same memory.
    std::shared_ptr<const void> owner;
};

/// Where frames come from. A source that loses its device logs that once and keeps trying.
class Source
{
public:
    virtual ~Source() = default;

    /// Becomes readable when read() has work to do. Negative for a source that must be polled.
    virtual int eventFd() const { return -1; }
    /// Never blocks.
    virtual SourceEvent read() = 0;
    /// The panel has taken the last frame and has room for another.
    virtual void frameTaken() {}
    /// Of a source that fits its picture to the panel, while it has one.
    virtual std::optional<Viewport> viewport() const { return {}; }
    /// Why no frames can come for now; otherwise empty.
    virtual std::string trouble() const { return {}; }
};

struct SourceContext {
    std::string panelName; ///< the config's file name, less its folder and ".ini"
    ssd::Size size;        ///< of the panel's frames
    ssd::Log log;
};

/// Throws ssd::Error, naming the cure, for a fault that waiting will not mend.
std::unique_ptr<Source> openSource(const SourceSettings &settings, const SourceContext &context);

} // namespace ssdfb
