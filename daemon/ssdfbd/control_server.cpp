#include "ssdfbd/control_server.h"

#include <sys/socket.h>

#include <fmt/core.h>

namespace ssdfb
{

class ControlServer::Client
{
public:
    Client(ControlServer &server, ssd::UniqueFd socket)
        : server_(server), socket_(std::move(socket)),
          watch_(server.loop_, socket_.get(), [this] { onReady(); })
    {
        if (!server_.listener_.admits(socket_))
            answer(control::encodeRefusal("only root and the video group may control this panel"));
    }

    /// When it is to be dropped.
    Time deadline() const { return deadline_; }

private:
    enum class Phase { Line, Pixels, Reply, Done };

    void onReady();
    void receiveLine();
    void receivePixels();
    void handle();
    void answer(const std::string &line, std::span<const std::byte> pixels = {});
    void sendReply();
    std::size_t transferred(ssize_t result);
    void hangUp();

    ControlServer &server_;
    ssd::UniqueFd socket_;
    FdWatch watch_;
    Time deadline_ = realTime() + control::clientTimeLimit;
    Phase phase_ = Phase::Line;
    std::string line_;
    control::Request request_;
    std::vector<std::byte> buffer_; ///< the request's pixels, and later the reply
    std::size_t position_ = 0;
};

void ControlServer::Client::onReady()
{
    try {
        if (phase_ == Phase::Line)
            receiveLine();
        if (phase_ == Phase::Pixels)
            receivePixels();
    } catch (const ssd::Error &error) {
        answer(control::encodeRefusal(error.what()));
    }
    if (phase_ == Phase::Reply)
        sendReply();
}

void ControlServer::Client::receiveLine()
{
    char bytes[control::maxRequestLine];
    line_.append(bytes, transferred(recv(socket_.get(), bytes, sizeof bytes - line_.size(), 0)));
    const std::size_t end = line_.find('\n');
    if (end == std::string::npos) {
        if (line_.size() == control::maxRequestLine)
            throw ssd::Error(
                fmt::format("a request's line must end within {} bytes", sizeof bytes));
        return;
    }

    request_ = control::decodeRequest(line_.substr(0, end));
    if (request_.command != control::Command::Show)
        return handle();

    const ssd::Size size = server_.handler_.status().size;
    if (request_.size != size)
        throw ssd::Error(fmt::format("the picture must be {}x{}", size.width, size.height));
    buffer_.resize(control::pictureBytes(size));
    position_ = line_.copy(reinterpret_cast<char *>(buffer_.data()), buffer_.size(), end + 1);
    phase_ = Phase::Pixels;
}

void ControlServer::Client::receivePixels()
{
    if (position_ < buffer_.size())
        position_ +=
            transferred(recv(socket_.get(), &buffer_[position_], buffer_.size() - position_, 0));
    if (position_ == buffer_.size())
        handle();
}

void ControlServer::Client::handle()
{
    const auto pixels = server_.handler_.handle(request_, std::move(buffer_));
    answer(control::encode(server_.handler_.status()), pixels);
}

void ControlServer::Client::answer(const std::string &line, std::span<const std::byte> pixels)
{
    const auto text = std::as_bytes(std::span(line));
    buffer_.assign(text.begin(), text.end());
    buffer_.insert(buffer_.end(), pixels.begin(), pixels.end());
    position_ = 0;
    phase_ = Phase::Reply;
    watch_.awaitWritable();
}

void ControlServer::Client::sendReply()
{
    position_ += transferred(
        send(socket_.get(), &buffer_[position_], buffer_.size() - position_, MSG_NOSIGNAL));
    if (position_ == buffer_.size())
        hangUp();
}

/// The bytes that recv() or send() has moved. Hangs up on a client that has gone.
std::size_t ControlServer::Client::transferred(ssize_t result)
{
    if (result > 0)
        return result;
    if (result == 0 || errno != EAGAIN)
        hangUp();
    return 0;
}

void ControlServer::Client::hangUp()
{
    phase_ = Phase::Done;
    deadline_ = realTime();
    server_.expiryTimer_.set(deadline_);
}

ControlServer::ControlServer(EventLoop &loop, const std::string &panelName, RequestHandler &handler)
    : loop_(loop), handler_(handler), listener_(panelName),
      listenerWatch_(loop, listener_.fd(), [this] { accept(); }),
      expiryTimer_(loop, [this] { dropExpiredClients(); })
{
}

ControlServer::~ControlServer() = default;

void ControlServer::accept()
{
    dropExpiredClients();
    // The oldest gives way, so that silent clients cannot lock the others out.
    if (clients_.size() == control::maxClients)
        clients_.pop_front();
    if (ssd::UniqueFd socket = listener_.accept())
        clients_.emplace_back(*this, std::move(socket));
    dropExpiredClients();
}

void ControlServer::dropExpiredClients()
{
    clients_.remove_if(
        [now = realTime()](const Client &client) { return client.deadline() <= now; });
    expiryTimer_.set(clients_.empty() ? never : clients_.front().deadline());
}

} // namespace ssdfb
