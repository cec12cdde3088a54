#pragma once

#include <poll.h>
#include <string>
#include <vector>

#include "control/display_protocol.h"

namespace ssdfb::display
{

/// The daemons that follow a display: one, or two during a reload. None of them can block us.
class ClientList final
{
public:
    /// Listens on the panel's socket. Throws if it cannot, or if another program does.
    explicit ClientList(const std::string &panelName);

    /// What to wait for before serve().
    std::vector<pollfd> events() const;
    /// Takes in answers and departures, and gives each newcomer the whole picture.
    void serve(int pictureFd);
    /// Passes the update on, if it has damage or differs from the last. Sets its serial.
    void publish(DisplayUpdate update);
    bool hasTakenFrame() const;

private:
    struct Client {
        ssd::UniqueFd socket;
        std::optional<std::uint32_t> awaited; ///< the serial of a frame that it has yet to take

        bool tell(const DisplayUpdate &update, int pictureFd = -1);
        bool hear();
    };

    ssd::UniqueFd listener_;
    std::vector<Client> clients_;
    DisplayUpdate current_;
};

} // namespace ssdfb::display
