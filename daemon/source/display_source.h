#pragma once

#include <memory>

#include "source/source.h"

namespace ssdfb
{

/// The picture, blanking and brightness of the ssdfb-display that serves the same panel name.
/// That program may start later, and may come and go.
std::unique_ptr<Source> openDisplaySource(const SourceSettings &settings,
                                          const SourceContext &context);

} // namespace ssdfb
