#pragma once

#include <span>
#include <vector>

#include "control/control_protocol.h"

namespace ssdfb::control
{

struct Reply {
    std::string line; ///< as it came, without its newline
    Status status;
    std::vector<std::byte> pixels;
};

/// No daemon runs for the panel.
class NotRunning : public ssd::Error
{
public:
    using ssd::Error::Error;
};

/// Talks to a running ssdfbd. Everything throws ssd::Error, naming the cure.
class Client
{
public:
    /// `panel` is a panel's name or its config's path, or empty for the only one that runs.
    explicit Client(const std::string &panel);

    Reply ask(const Request &request, std::span<const std::byte> pixels = {}) const;

private:
    std::string path_;
};

} // namespace ssdfb::control
