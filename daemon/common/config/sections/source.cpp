#include "config/keys.h"

namespace ssdfb::config
{

namespace
{

/// The first key that is read brings the source into being.
struct LocateSource {
    SourceSettings *operator()(Config &config) const
    {
        return config.source ? &*config.source : &config.source.emplace();
    }
    const SourceSettings *operator()(const Config &config) const
    {
        static const SourceSettings defaults;
        return config.source ? &*config.source : &defaults;
    }
};

template <SourceType... types>
bool sourceIs(const Config &config)
{
    return config.source && ((config.source->type == types) || ...);
}

} // namespace

Section sourceSection()
{
    using enum SourceType;
    const auto key = keysOf(LocateSource{});
    const Applicability hasPath{"type = file, fbdev or drm", sourceIs<File, Fbdev, Drm>};
    const Applicability display{"type = display", sourceIs<Display>};
    const Applicability file{"type = file", sourceIs<File>};
    const Applicability mirror{"type = fbdev or drm", sourceIs<Fbdev, Drm>};
    const Applicability drm{"type = drm", sourceIs<Drm>};
    return {"source",
            {
                key("type", &SourceSettings::type,
                    Choice<SourceType>{{"display", "file", "fbdev", "drm"}}),
                key("owner", &SourceSettings::owner, Choice<DisplayOwner>{}, display),
                key("path", &SourceSettings::path, Text{}, hasPath),
                key("format", &SourceSettings::format, Choice<ssd::PixelFormat>{}, file),
                key("crop", &SourceSettings::crop, Rectangle{}, mirror),
                key("scale", &SourceSettings::scale, Choice<Scaling>{{"fit", "fill", "stretch"}},
                    mirror),
                key("crtc", &SourceSettings::crtc, Integer{0, 31}, drm),
            },
            {"a source", [](const Config &config) { return config.source.has_value(); }}};
}

} // namespace ssdfb::config
