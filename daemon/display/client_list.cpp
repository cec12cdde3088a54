#include "display/client_list.h"

#include <algorithm>
#include <sys/socket.h>

namespace ssdfb::display
{

namespace
{

constexpr std::size_t maxClients = 8;

} // namespace

ClientList::ClientList(const std::string &panelName)
    : listener_(displaySocket.listen(panelName).socket)
{
}

std::vector<pollfd> ClientList::events() const
{
    std::vector<pollfd> events{{listener_.get(), POLLIN}};
    for (const Client &client : clients_)
        events.push_back({client.socket.get(), POLLIN});
    return events;
}

void ClientList::serve(int pictureFd)
{
    std::erase_if(clients_, [](Client &client) { return !client.hear(); });

    Client newcomer{ssd::UniqueFd(accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC))};
    DisplayUpdate greeting = current_;
    greeting.damage = greeting.layout.whole();
    if (newcomer.socket && clients_.size() < maxClients && newcomer.tell(greeting, pictureFd))
        clients_.push_back(std::move(newcomer));
}

void ClientList::publish(DisplayUpdate update)
{
    update.serial = current_.serial;
    if (update == current_)
        return;

    ++update.serial;
    // One that has stopped reading is dropped, and gets the whole picture when it returns.
    std::erase_if(clients_, [&](Client &client) { return !client.tell(update); });
    current_ = update;
    current_.damage = {};
}

bool ClientList::hasTakenFrame() const
{
    return std::ranges::none_of(clients_, [](const Client &client) { return !!client.awaited; });
}

bool ClientList::Client::tell(const DisplayUpdate &update, int pictureFd)
{
    if (!update.damage.empty())
        awaited = update.serial;
    return sendUpdate(socket, update, pictureFd);
}

bool ClientList::Client::hear()
{
    std::uint32_t serial = 0;
    const auto length = recv(socket.get(), &serial, sizeof(serial), MSG_DONTWAIT | MSG_TRUNC);
    if (length == sizeof(serial) && serial == awaited)
        awaited.reset();
    return length == sizeof(serial) || (length < 0 && errno == EAGAIN);
}

} // namespace ssdfb::display
