// What is found wrong with a config, and where.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ssdfb::config
{

struct Place {
    std::string_view path;
    int line = 1;
    bool inPreset = false;
};

/// Gathers every finding, so that one run shows them all.
class Diagnostics final
{
public:
    void error(const Place &place, const std::string &message);
    void warning(const Place &place, const std::string &message);

    /// There are so many errors that this is hardly a config, and reading on would help nobody.
    bool full() const;

    /// Throws ConfigError if there were errors, and else gives the warnings. Both come by line,
    /// the user's file before its preset.
    std::vector<std::string> conclude();

private:
    struct Finding {
        bool inPreset;
        int line;
        std::string text;
    };

    static void add(std::vector<Finding> &findings, const Place &place, const std::string &text);
    static std::vector<std::string> inOrder(std::vector<Finding> findings);

    std::vector<Finding> errors_;
    std::vector<Finding> warnings_;
};

} // namespace ssdfb::config
