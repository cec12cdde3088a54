#include "control/control_protocol.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "base/names.h"

namespace ssdfb::control
{
namespace
{

using Json = nlohmann::ordered_json;

constexpr auto commandNames =
    ssd::nameList("status", "brightness", "blank", "unblank", "snapshot", "show");

// These two keep a reply within maxReplyLine, even if each byte of its text takes six to escape.
constexpr std::size_t longestConfigPath = 256;

std::string_view abridged(std::string_view text)
{
    return text.substr(0, maxReplyLine / 8);
}

double rounded(double value)
{
    return std::round(value * 1000) / 1000;
}

std::string messageLine(const Json &fields)
{
    Json message = {{"version", protocolVersion}};
    message.update(fields);
    return message.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

Json parseMessage(std::string_view line)
{
    Json message = Json::parse(line, nullptr, false);
    if (!message.is_object())
        throw ssd::Error("a message must be a JSON object on one line");
    if (message["version"] != protocolVersion)
        throw ssd::Error(fmt::format("\"version\" must be {}", protocolVersion));
    return message;
}

int wholeNumber(Json &message, const char *key, int least, int most)
{
    const Json &value = message[key];
    if (!value.is_number_integer() || value < least || value > most)
        throw ssd::Error(
            fmt::format("\"{}\" must be a whole number from {} to {}", key, least, most));
    return value;
}

ssd::Size pictureSize(Json &message)
{
    return {wholeNumber(message, "width", 1, maxPictureSide),
            wholeNumber(message, "height", 1, maxPictureSide)};
}

} // namespace

std::string encode(const Request &request)
{
    Json fields = {{"command", commandNames.at(static_cast<std::size_t>(request.command))}};
    if (request.command == Command::Brightness)
        fields["percent"] = request.percent;
    if (request.command == Command::Show)
        fields.update({{"width", request.size.width}, {"height", request.size.height}});
    return messageLine(fields);
}

std::string encode(const Status &status)
{
    return messageLine({
        {"name", status.name},
        {"config", status.config.size() <= longestConfigPath ? status.config : ""},
        {"state", status.state},
        {"detail", abridged(status.detail)},
        {"width", status.size.width},
        {"height", status.size.height},
        {"frame_rate", rounded(status.frameRate)},
        {"bus_load", rounded(status.busLoad)},
        {"delay_ms", rounded(status.delayMs)},
        {"recoveries", status.recoveries},
        {"brightness", status.brightness},
        {"backlight", status.backlight},
        {"updates", status.updates},
        {"cycles", status.cycles},
        {"errors", status.errors},
        {"write_cycle_ns", status.writeCycleNs},
        {"write_cycle_reason", status.writeCycleReason},
    });
}

std::string encodeRefusal(std::string_view reason)
{
    return messageLine({{"error", abridged(reason)}});
}

Request decodeRequest(std::string_view line)
{
    Json message = parseMessage(line);
    const Json &name = message["command"];
    const auto *found =
        std::ranges::find(commandNames, name.is_string() ? name.get<std::string>() : "");
    if (found == commandNames.end())
        throw ssd::Error(
            fmt::format("\"command\" must be one of {}", fmt::join(commandNames, ", ")));

    Request request{static_cast<Command>(found - commandNames.begin())};
    if (request.command == Command::Brightness)
        request.percent = wholeNumber(message, "percent", 0, 100);
    if (request.command == Command::Show)
        request.size = pictureSize(message);
    return request;
}

Status decodeReply(std::string_view line)
{
    Json message = parseMessage(line);
    try {
        if (message.contains("error"))
            throw ssd::Error(message["error"].get<std::string>());
        return {
            .name = message.at("name"),
            .config = message.value("config", ""),
            .state = message.at("state"),
            .detail = message.at("detail"),
            .size = pictureSize(message),
            .frameRate = message.at("frame_rate"),
            .busLoad = message.at("bus_load"),
            .delayMs = message.at("delay_ms"),
            .recoveries = message.at("recoveries"),
            .brightness = message.at("brightness"),
            .backlight = message.at("backlight"),
            .updates = message.at("updates"),
            .cycles = message.at("cycles"),
            // An older daemon sends none of these.
            .errors = message.value("errors", std::uint64_t{}),
            .writeCycleNs = message.value("write_cycle_ns", 0.0),
            .writeCycleReason = message.value("write_cycle_reason", ""),
        };
    } catch (const Json::exception &error) {
        throw ssd::Error(fmt::format("the daemon's reply is malformed: {}", error.what()));
    }
}

} // namespace ssdfb::control
