#pragma once

#include "display/blank_delay.h"
#include "display/client_list.h"
#include "display/frame_assembler.h"
#include "display/pacer.h"
#include "display/usbip_session.h"

namespace ssdfb::display
{

/// Answers the kernel, and passes its frames and its state on to the clients.
///
/// From the end of a frame until the clients have taken it, no request is carried out or answered.
/// So the picture holds still, and ssdfbd can read it without a lock.
class Relay final
{
public:
    Relay(UsbipSession kernel, ClientList &clients, bool flushIsFrame, TimeSource clock);

    /// Does what is due, for one request at most. `fbdev` is as in DisplayUpdate. Throws if the
    /// kernel has disconnected.
    void advance(int fbdev);
    /// While this holds, there is no use in waiting for the kernel's socket.
    bool keepsKernelWaiting() const { return kernel_.hasRequest() || kernel_.owesReply(); }
    /// When advance() next has work, unless the kernel or a client speaks before.
    Time deadline() const;

private:
    Time frameDue() const { return frame_.due(!kernel_.state().window.empty()); }
    void publish(bool endOfFrame, int fbdev);
    bool mayProceed();

    UsbipSession kernel_;
    ClientList &clients_;
    TimeSource clock_;
    FrameAssembler frame_;
    Pacer pacer_;
    BlankDelay blankDelay_;
};

} // namespace ssdfb::display
