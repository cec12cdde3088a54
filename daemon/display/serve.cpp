#include "display/serve.h"

#include <cstring>
#include <sys/utsname.h>
#include <thread>

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include "display/relay.h"
#include "display/vhci.h"
#include "log/journal.h"

namespace ssdfb::display
{

namespace
{

/// Looks for the nodes while the kernel probes the device, and then tells systemd that we are up.
class NodeSearch
{
public:
    explicit NodeSearch(const VirtualDisplay &device) : device_(device) {}

    Time due() const { return due_; }
    int fbdev() const { return fbdev_; }

    void look(Time now)
    {
        if (now < due_)
            return;
        due_ = now + std::chrono::milliseconds(50);
        if (const auto nodes = nodesAt(device_.port())) {
            const ssd::Size size = device_.identity().layout.size;
            fbdev_ = nodes->fbdev;
            end(ssd::Severity::Info,
                fmt::format("{}x{} on /dev/fb{} and /dev/dri/card{}", size.width, size.height,
                            nodes->fbdev, nodes->card));
        } else if (now > giveUp_) {
            end(ssd::Severity::Warning, "the kernel has made no /dev/fbN; dmesg may say why");
        }
    }

private:
    void end(ssd::Severity severity, const std::string &status)
    {
        due_ = never;
        // Standard error may be the console, which is locked while it waits for us to show it.
        std::thread(logLine, severity, status).detach();
        sd_notifyf(0, "READY=1\nSTATUS=%s", status.c_str());
    }

    const VirtualDisplay &device_;
    Time due_ = realTime();
    const Time giveUp_ = due_ + std::chrono::seconds(30);
    int fbdev_ = -1;
};

bool kernelMergesDamage()
{
    utsname kernel{};
    return uname(&kernel) == 0 && strverscmp(kernel.release, "6.18") < 0;
}

void waitUntil(Time deadline, std::vector<pollfd> &events)
{
    const std::chrono::nanoseconds left = std::max(deadline - realTime(), Duration::zero());
    const timespec timeout{static_cast<time_t>(left.count() / std::nano::den),
                           static_cast<long>(left.count() % std::nano::den)};
    ppoll(events.data(), events.size(), deadline == never ? nullptr : &timeout, nullptr);
}

} // namespace

void serve(const VirtualDisplay &device, const Edid &edid, ClientList &clients)
try {
    Relay relay(device.session(edid), clients, kernelMergesDamage(), realTime);
    NodeSearch search(device);

    for (;;) {
        search.look(realTime());
        relay.advance(search.fbdev());

        auto events = clients.events();
        events.push_back({relay.keepsKernelWaiting() ? -1 : device.socket(), POLLIN});
        waitUntil(std::min(search.due(), relay.deadline()), events);
        events.pop_back();
        if (std::ranges::any_of(events, &pollfd::revents))
            clients.serve(device.pictureFd());
    }
} catch (const ssd::Error &) {
    device.unplug(); // so that our successor makes a new one
    throw;
}

} // namespace ssdfb::display
