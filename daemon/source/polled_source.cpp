#include "source/polled_source.h"

#include <utility>

namespace ssdfb
{

PolledSource::PolledSource(const std::string &path, const SourceSettings &settings,
                           const SourceContext &context)
    : path_(path), crop_(settings.crop), scaling_(settings.scale), frameSize_(context.size),
      status_(path, context.log)
{
}

SourceEvent PolledSource::read()
{
    try {
        SourceEvent event = poll();
        trouble_.clear();
        return event;
    } catch (const ssd::Error &error) {
        status_.fault(error.what());
        fitter_.reset();
        trouble_ = path_ + ": " + error.what();
        lastLogged_.clear();
        return {};
    }
}

SourceEvent PolledSource::show(const Mode &mode, const Picture &picture)
{
    const bool newMode = !fitter_ || fitter_->mode() != mode;
    if (newMode) {
        checkMode(mode);
        fitter_ = std::make_shared<Fitter>(mode, place(mode.size, crop_, scaling_, frameSize_),
                                           frameSize_);
    }
    const auto [frame, damage] = fitter_->update(picture);
    SourceEvent event{.frame = frame, .damage = damage, .owner = fitter_};
    if (newMode)
        status_.note((trouble_.empty() ? "showing " : "recovered; showing ") + fitter_->describe());
    if (std::exchange(screenOff_, false))
        event.blank = false;
    return event;
}

SourceEvent PolledSource::screenOff()
{
    if (!screenOff_ || !trouble_.empty())
        status_.note("its screen is off");
    fitter_.reset();
    return std::exchange(screenOff_, true) ? SourceEvent{} : SourceEvent{.blank = true};
}

void PolledSource::logOnce(std::string_view text)
{
    if (trouble_.empty() && std::exchange(lastLogged_, text) != text)
        status_.note(text);
}

} // namespace ssdfb
