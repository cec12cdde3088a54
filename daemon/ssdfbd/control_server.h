#pragma once

#include <list>
#include <vector>

#include "control/control_protocol.h"
#include "control/listener.h"
#include "ssdfbd/event_loop.h"

namespace ssdfb
{

/// Carries out the requests that arrive on the control socket.
class RequestHandler
{
public:
    virtual ~RequestHandler() = default;

    virtual control::Status status() const = 0;
    /// `pixels` came with the request. Returns those that go with the reply.
    virtual std::vector<std::byte> handle(const control::Request &request,
                                          std::vector<std::byte> pixels) = 0;
};

/// Serves one request a connection, and never waits for a client.
class ControlServer
{
public:
    ControlServer(EventLoop &loop, const std::string &panelName, RequestHandler &handler);
    ~ControlServer();

private:
    class Client;

    void accept();
    void dropExpiredClients();

    EventLoop &loop_;
    RequestHandler &handler_;
    control::Listener listener_;
    FdWatch listenerWatch_;
    Timer expiryTimer_;
    std::list<Client> clients_; ///< the oldest first
};

} // namespace ssdfb
