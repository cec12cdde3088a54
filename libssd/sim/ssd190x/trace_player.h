#pragma once

#include "sim/ssd190x/controller.h"

namespace ssd::sim::ssd190x
{

/// Plays `reg` and `mem` lines.
class TracePlayer final : public Player
{
public:
    explicit TracePlayer(Controller &chip) : chip_(chip) {}

    std::uint64_t play(std::string_view keyword, std::span<const std::uint32_t> values) override;

private:
    Controller &chip_;
};

} // namespace ssd::sim::ssd190x
