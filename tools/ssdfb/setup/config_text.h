#pragma once

#include <string>
#include <vector>

#include "config/config.h"

namespace ssdfb::setup
{

/// A config that is not yet saved. Changing a key keeps the comments and the order of the rest.
class ConfigText
{
public:
    explicit ConfigText(const std::string &text);

    /// `setting` is such as "panel.rotate", and `value` is written as it is. An empty one removes
    /// the key.
    void set(const std::string &setting, const std::string &value, const std::string &comment = {});
    /// Takes "SECTION.KEY=VALUE". Throws ssd::Error for anything else.
    void assign(const std::string &assignment);

    std::string text() const;
    /// Throws ssd::Error. Neither that nor the warnings name a file or a line.
    Config load() const;

private:
    std::vector<std::string> lines_;
};

} // namespace ssdfb::setup
