#pragma once

#include "source/polled_source.h"

namespace ssdfb
{

/// Mirrors /dev/fbN. The device is open only during a poll, so its driver is free to go.
class FbdevSource final : public PolledSource
{
public:
    using PolledSource::PolledSource;

private:
    SourceEvent poll() override;
};

} // namespace ssdfb
