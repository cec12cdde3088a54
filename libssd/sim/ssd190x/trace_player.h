#pragma once

#include "sim/ssd190x/model.h"

namespace ssd::sim::ssd190x
{

/// Plays `reg` and `mem` lines.
class SramTracePlayer final : public TracePlayer
{
public:
    explicit SramTracePlayer(Model &chip) : chip_(chip) {}

    std::uint64_t play(std::string_view keyword, std::span<const std::uint32_t> values) override;

private:
    Model &chip_;
};

} // namespace ssd::sim::ssd190x
