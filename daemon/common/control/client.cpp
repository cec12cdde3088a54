#include "control/client.h"

#include <algorithm>
#include <fcntl.h>
#include <filesystem>
#include <map>
#include <sys/socket.h>

#include <fmt/format.h>

#include "config/text.h"
#include "control/panel_socket.h"

namespace ssdfb::control
{
namespace
{

/// A socket that we may not use counts, so that its user is told why.
bool hasDaemon(const std::string &path)
{
    try {
        controlSocket.connect(path);
        return true;
    } catch (const ssd::SystemError &error) {
        return error.code() == EACCES || error.code() == EAGAIN;
    }
}

/// From name to socket. The user's own daemon hides the system's of the same name.
std::map<std::string, std::string> runningPanels()
{
    std::map<std::string, std::string> panels;
    for (const std::string &root : runtimeRoots()) {
        std::error_code noSuchRoot;
        for (const auto &entry : std::filesystem::directory_iterator(root, noSuchRoot)) {
            const std::string name = entry.path().filename();
            if (const std::string path = controlSocket.path(root, name); hasDaemon(path))
                panels[name] = path;
        }
    }
    return panels;
}

std::string findSocket(const std::string &panel)
{
    const auto running = runningPanels();
    if (running.empty())
        throw NotRunning(
            fmt::format("no ssdfbd is running, going by {}; start one with "
                        "'systemctl start ssdfb@NAME' or 'ssdfbd CONFIG'",
                        config::escaped(fmt::to_string(fmt::join(runtimeRoots(), " and ")))));
    if (panel.empty() && running.size() == 1)
        return running.begin()->second;

    const std::filesystem::path given(panel);
    const std::string name = given.extension() == ".ini" ? given.stem() : given.filename();
    if (const auto found = running.find(name); found != running.end())
        return found->second;

    std::string message = panel.empty() ? "several panels are running"
                                        : fmt::format("no panel '{}' is running", name);
    for (const char *separator = "; name one of: "; const auto &[other, path] : running)
        message += std::exchange(separator, ", ") + other;
    if (panel.empty())
        throw ssd::Error(config::escaped(message));
    throw NotRunning(config::escaped(message));
}

ssd::UniqueFd patientConnection(const std::string &path)
{
    try {
        ssd::UniqueFd socket = controlSocket.connect(path);
        const timeval limit{.tv_sec = 2 * clientTimeLimit.count()};
        fcntl(socket.get(), F_SETFL, 0);
        for (const int option : {SO_RCVTIMEO, SO_SNDTIMEO})
            setsockopt(socket.get(), SOL_SOCKET, option, &limit, sizeof limit);
        return socket;
    } catch (const ssd::SystemError &error) {
        if (error.code() != EACCES)
            throw;
        throw ssd::Error(config::escaped(error.what()));
    }
}

/// Gives up quietly, for a daemon that stops reading says why in its reply.
void offer(const ssd::UniqueFd &socket, std::span<const std::byte> bytes)
{
    while (!bytes.empty()) {
        const ssize_t sent = send(socket.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0)
            return;
        bytes = bytes.subspan(sent);
    }
}

void receiveAll(const ssd::UniqueFd &socket, std::span<std::byte> bytes)
{
    while (!bytes.empty()) {
        const ssize_t received = recv(socket.get(), bytes.data(), bytes.size(), 0);
        if (received < 0 && errno == EAGAIN)
            throw ssd::Error("ssdfbd does not answer; see its log");
        if (received <= 0)
            throw ssd::Error("ssdfbd hung up before it had answered; see its log");
        bytes = bytes.subspan(received);
    }
}

std::string receiveReplyLine(const ssd::UniqueFd &socket)
{
    for (std::string line; line.size() < maxReplyLine;) {
        char next = 0;
        receiveAll(socket, std::as_writable_bytes(std::span(&next, 1)));
        if (next == '\n')
            return line;
        line += next;
    }
    throw ssd::Error(fmt::format("the daemon's reply is longer than {} bytes", maxReplyLine));
}

} // namespace

Client::Client(const std::string &panel) : path_(findSocket(panel)) {}

Reply Client::ask(const Request &request, std::span<const std::byte> pixels) const
{
    const ssd::UniqueFd socket = patientConnection(path_);
    const std::string line = encode(request);
    offer(socket, std::as_bytes(std::span(line)));
    offer(socket, pixels);

    Reply reply{receiveReplyLine(socket)};
    reply.status = decodeReply(reply.line);
    if (request.command == Command::Snapshot) {
        reply.pixels.resize(pictureBytes(reply.status.size));
        receiveAll(socket, reply.pixels);
    }
    return reply;
}

} // namespace ssdfb::control
