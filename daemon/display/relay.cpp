#include "display/relay.h"

#include <thread>

#include <fmt/core.h>
#include <systemd/sd-daemon.h>

#include "display/pacer.h"
#include "display/vhci.h"
#include "log/journal.h"

namespace ssdfb::display
{

namespace
{

using Time = Pacer::Clock::time_point;

constexpr Time never = Time::max();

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
    Time due_ = Pacer::Clock::now();
    const Time giveUp_ = due_ + std::chrono::seconds(30);
    int fbdev_ = -1;
};

void waitUntil(Time deadline, std::vector<pollfd> &events)
{
    const std::chrono::nanoseconds left =
        std::max(deadline - Pacer::Clock::now(), Pacer::Clock::duration::zero());
    const timespec timeout{static_cast<time_t>(left.count() / std::nano::den),
                           static_cast<long>(left.count() % std::nano::den)};
    ppoll(events.data(), events.size(), deadline == never ? nullptr : &timeout, nullptr);
}

} // namespace

void relay(const VirtualDisplay &device, ClientList &clients)
{
    UsbipSession kernel = device.session();
    NodeSearch search(device);
    Pacer pacer;

    for (;;) {
        const ssd::Rect drawn = kernel.receive();
        const Time now = Pacer::Clock::now();
        search.look(now);
        clients.publish({
            .layout = device.identity().layout,
            .damage = drawn,
            .power = kernel.state().power,
            .brightness = kernel.state().brightness,
            .fbdev = search.fbdev(),
        });
        clients.serve(device.pictureFd());

        // The picture holds still until the reply, which is how ssdfbd can read it without a lock.
        if (!drawn.empty())
            pacer.flushArrived(now);
        const Time replyDue = pacer.due(clients.hasTakenFrame());
        if (kernel.owesReply() && now >= replyDue) {
            kernel.reply();
            pacer.flushAnswered();
        }

        auto events = clients.events();
        if (!kernel.owesReply())
            events.push_back({device.socket(), POLLIN});
        waitUntil(std::min(search.due(), kernel.owesReply() ? replyDue : never), events);
    }
}

} // namespace ssdfb::display
