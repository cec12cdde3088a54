#include "display/relay.h"

namespace ssdfb::display
{

Relay::Relay(UsbipSession kernel, ClientList &clients, bool flushIsFrame, TimeSource clock)
    : kernel_(kernel), clients_(clients), clock_(std::move(clock)),
      frame_(kernel.layout(), kernel.picture(), flushIsFrame)
{
}

void Relay::advance(int fbdev)
{
    // Read before the socket, so that a delay of our own never passes for a pause of the kernel's.
    Time now = clock_();
    kernel_.receive();
    if (kernel_.hasRequest()) {
        if (const auto flush = kernel_.pendingFlush(); flush && frame_.endsBefore(*flush))
            publish(/*endOfFrame*/ true, fbdev);
        if (mayProceed()) {
            const ssd::Rect drawn = kernel_.carryOut();
            now = clock_();
            frame_.add(drawn, now);
        }
    }
    publish(now >= frameDue(), fbdev);
    if (kernel_.owesReply() && mayProceed())
        kernel_.reply();
}

Time Relay::deadline() const
{
    const Time due = keepsKernelWaiting() ? pacer_.due(clients_.hasTakenFrame()) : frameDue();
    return std::min(due, blankDelay_.due());
}

void Relay::publish(bool endOfFrame, int fbdev)
{
    const Time now = clock_();
    if (endOfFrame)
        pacer_.frameEnded(now);
    clients_.publish({
        .layout = kernel_.layout(),
        .damage = endOfFrame ? frame_.take() : ssd::Rect(),
        .power = blankDelay_.follow(kernel_.state(), now),
        .brightness = kernel_.state().brightness,
        .fbdev = fbdev,
    });
}

bool Relay::mayProceed()
{
    if (clock_() < pacer_.due(clients_.hasTakenFrame()))
        return false;
    pacer_.waitEnded();
    return true;
}

} // namespace ssdfb::display
