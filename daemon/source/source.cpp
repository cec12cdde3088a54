#include "source/source.h"

#include "source/display_source.h"
#include "source/drm_source.h"
#include "source/fbdev_source.h"
#include "source/file_source.h"

namespace ssdfb
{

std::unique_ptr<Source> openSource(const SourceSettings &settings, const SourceContext &context)
{
    const std::optional<std::string> &path = settings.path;
    switch (settings.type) {
    case SourceType::Display:
        return openDisplaySource(settings, context);
    case SourceType::Fbdev:
        return std::make_unique<FbdevSource>(path.value_or("/dev/fb0"), settings, context);
    case SourceType::Drm:
        return std::make_unique<DrmSource>(settings, context);
    case SourceType::File:
        break;
    }
    if (!path)
        throw ssd::Error("a file source needs a path; set one in [source]");
    return std::make_unique<FileSource>(*path, settings, context);
}

} // namespace ssdfb
