#pragma once

#include <string>
#include <vector>

namespace ssdfb::setup
{

/// The systemd unit ssdfb@NAME.
class PanelService final
{
public:
    explicit PanelService(const std::string &panelName) : unit_("ssdfb@" + panelName) {}
    PanelService(const PanelService &) = delete;
    /// Starts the unit again if it is still paused.
    ~PanelService();

    const std::string &unit() const { return unit_; }
    bool running() const;

    // Both throw ssd::Error.

    /// Stops it if it runs, to free the pins.
    void pause();
    /// For every boot, and starts it anew.
    void enable();

private:
    bool systemctl(std::vector<std::string> arguments) const;

    std::string unit_;
    bool paused_ = false;
};

} // namespace ssdfb::setup
