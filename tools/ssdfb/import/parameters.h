// The parameters of fbtft's modules, in any of the places where people put them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "config/file.h"
#include "import/draft.h"

namespace ssdfb::config
{

/// Each can be taken once, so that what is left is what was not carried over.
class Parameters final
{
public:
    /// Reads modprobe and insmod commands, lines of modprobe.d and /etc/modules, a kernel command
    /// line, or the bare parameters.
    Parameters(const File &file, Draft &draft);

    std::optional<std::string> take(const std::string &name);
    std::optional<int> takeNumber(const std::string &name);
    bool takeFlag(const std::string &name);

    const std::map<std::string, std::string> &left() const { return values_; }

private:
    void readCommand(const std::vector<std::string> &words, Draft &draft);
    void add(std::string_view word, Draft &draft);

    std::map<std::string, std::string> values_;
};

/// As the kernel reads a parameter: a leading zero means octal. Throws ssd::Error.
int kernelNumber(std::string_view text, std::string_view parameter);

} // namespace ssdfb::config
