#pragma once

#include <string>
#include <vector>

#include "config/config.h"

namespace ssdfb::report
{

/// Hides what could identify a person or a machine: the names of the host and its users, and the
/// paths and free text of a config. Only the kernel's own names of devices stay.
class Anonymiser
{
public:
    static constexpr std::string_view hidden = "HIDDEN";

    explicit Anonymiser(const Config &config);

    /// For text that others wrote, such as a message.
    std::string hideIn(std::string text) const;
    /// The config as `ssdfb check` prints it.
    const std::string &configText() const { return configText_; }

private:
    std::vector<std::string> secrets_; ///< the longest first
    std::string configText_;
};

} // namespace ssdfb::report
