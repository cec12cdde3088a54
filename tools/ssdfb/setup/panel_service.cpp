#include "setup/panel_service.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fmt/core.h>

#include <ssd/types.h>

namespace ssdfb::setup
{

PanelService::~PanelService()
{
    if (paused_)
        systemctl({"start"});
}

bool PanelService::running() const
{
    // As sd_booted() tells whether there is a systemd to ask.
    return access("/run/systemd/system", F_OK) == 0 && systemctl({"is-active"});
}

void PanelService::pause()
{
    if (!running())
        return;
    if (!systemctl({"stop"}))
        throw ssd::Error(fmt::format("cannot stop {}, which holds the pins; use sudo", unit_));
    paused_ = true;
}

void PanelService::enable()
{
    paused_ = false;
    if (!systemctl({"enable"}) || !systemctl({"restart"}))
        throw ssd::Error(fmt::format("the config is saved, but {0} does not start; see "
                                     "'journalctl -u {0}'",
                                     unit_));
}

bool PanelService::systemctl(std::vector<std::string> arguments) const
{
    arguments.insert(arguments.begin(), {"systemctl", "--quiet", "--no-ask-password"});
    arguments.push_back(unit_);
    std::vector<char *> argv;
    argv.reserve(arguments.size() + 1);
    for (std::string &argument : arguments)
        argv.push_back(argument.data());
    argv.push_back(nullptr);

    std::fflush(stdout);
    pid_t child = 0;
    int status = 0;
    return posix_spawnp(&child, argv[0], nullptr, nullptr, argv.data(), environ) == 0 &&
           waitpid(child, &status, 0) == child && status == 0;
}

} // namespace ssdfb::setup
