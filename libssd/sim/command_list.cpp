#include "sim/command_list.h"

#include <fmt/format.h>

namespace ssd::sim
{

namespace
{

constexpr std::uint64_t valuesListed = 12;

} // namespace

void CommandList::begin(unsigned code, std::string_view name)
{
    flush();
    if (log_)
        line_ = fmt::format("{:02x} {}", code, name);
}

void CommandList::parameter(std::uint32_t value, int digits)
{
    append(values_ == 0 ? ":" : "", value, digits);
}

void CommandList::answer(std::uint32_t value, int digits)
{
    append(answering_ ? "" : " ->", value, digits);
    answering_ = true;
}

void CommandList::append(std::string_view lead, std::uint32_t value, int digits)
{
    if (!line_.empty() && ++values_ <= valuesListed)
        line_ += fmt::format("{} {:0{}x}", lead, value, digits);
}

void CommandList::flush()
{
    if (!line_.empty() && log_) {
        if (values_ > valuesListed)
            line_ += fmt::format(" and {} more", values_ - valuesListed);
        if (pixels_ > 0)
            line_ += fmt::format(": {} pixel{}", pixels_, pixels_ == 1 ? "" : "s");
        log_(line_);
    }
    line_.clear();
    values_ = pixels_ = 0;
    answering_ = false;
}

} // namespace ssd::sim
