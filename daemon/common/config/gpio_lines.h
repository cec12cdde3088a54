// The values that name GPIO lines.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <ssd/settings.h>

namespace ssdfb::config
{

enum class Tie { Low, High, Open };

/// For what people write where a pin goes to no GPIO, such as GND, 3.3V or NC.
std::optional<Tie> tieOf(std::string_view text);

/// 25, GPIO25, or the name that the kernel gives the line.
struct GpioLine {
    static ssd::Line parse(std::string_view text);
    static std::string print(const ssd::Line &line);
};

/// Lines and ranges of lines, up or down, with commas or blanks between them.
struct GpioLines {
    static std::vector<ssd::Line> parse(std::string_view text);
    static std::string print(const std::vector<ssd::Line> &lines);
};

} // namespace ssdfb::config
