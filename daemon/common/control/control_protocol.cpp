#include "control/control_protocol.h"

#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "base/names.h"

namespace ssdfb::control
{
namespace
{

using Json = nlohmann::ordered_json;

constexpr auto commandNames = ssd::nameList("status", "brightness", "blank", "unblank", "snapshot",
                                            "show", "press", "calibrate");
constexpr auto stepNames = ssd::nameList("start", "continue", "cancel");

// These keep a reply within maxReplyLine, even if each byte of its text takes six to escape.
constexpr std::size_t longestConfigPath = 256;
constexpr std::size_t longestTouchDetail = 200;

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

template <typename Enum>
Enum choice(Json &message, const char *key, std::span<const std::string_view> names)
{
    const Json &name = message[key];
    const auto found = std::ranges::find(names, name.is_string() ? name.get<std::string>() : "");
    if (found == names.end())
        throw ssd::Error(fmt::format("\"{}\" must be one of {}", key, fmt::join(names, ", ")));
    return static_cast<Enum>(found - names.begin());
}

Pixel pixelOf(Json &message, const char *x = "x", const char *y = "y")
{
    return {wholeNumber(message, x, 0, maxPictureSide - 1),
            wholeNumber(message, y, 0, maxPictureSide - 1)};
}

Json touchFields(const TouchStatus &touch)
{
    Json fields = {
        {"detail", touch.detail.substr(0, longestTouchDetail)},
        {"calibrated", touch.calibrated},
        {"pressing", touch.pressing},
        {"touches", touch.touches},
        {"down", touch.down},
        {"x", touch.last.x},
        {"y", touch.last.y},
    };
    if (const auto &target = touch.target)
        fields["target"] = {{"number", target->number},
                            {"count", target->count},
                            {"x", target->at.x},
                            {"y", target->at.y}};
    return fields;
}

std::optional<TouchStatus> touchStatusOf(Json &touch)
{
    if (touch.is_null())
        return {};
    TouchStatus status{touch.at("detail"),  touch.at("calibrated"), touch.at("pressing"),
                       touch.at("touches"), touch.at("down"),       {touch.at("x"), touch.at("y")}};
    if (Json &target = touch["target"]; !target.is_null())
        status.target = CalibrationTarget{target.at("number"), target.at("count"), pixelOf(target)};
    return status;
}

} // namespace

std::string encode(const Request &request)
{
    Json fields = {{"command", commandNames.at(static_cast<std::size_t>(request.command))}};
    if (request.command == Command::Brightness)
        fields["percent"] = request.percent;
    if (request.command == Command::Show)
        fields.update({{"width", request.size.width}, {"height", request.size.height}});
    if (request.command == Command::Press)
        fields.update({{"x", request.from.x},
                       {"y", request.from.y},
                       {"to_x", request.to.x},
                       {"to_y", request.to.y}});
    if (request.command == Command::Calibrate)
        fields["step"] = stepNames.at(static_cast<std::size_t>(request.step));
    return messageLine(fields);
}

std::string encode(const Status &status)
{
    Json fields = {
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
    };
    if (status.touch)
        fields["touch"] = touchFields(*status.touch);
    return messageLine(fields);
}

std::string encodeRefusal(std::string_view reason)
{
    return messageLine({{"error", abridged(reason)}});
}

Request decodeRequest(std::string_view line)
{
    Json message = parseMessage(line);
    Request request{choice<Command>(message, "command", commandNames)};
    if (request.command == Command::Brightness)
        request.percent = wholeNumber(message, "percent", 0, 100);
    if (request.command == Command::Show)
        request.size = pictureSize(message);
    if (request.command == Command::Press) {
        request.from = pixelOf(message);
        const bool slides = message.contains("to_x") || message.contains("to_y");
        request.to = slides ? pixelOf(message, "to_x", "to_y") : request.from;
    }
    if (request.command == Command::Calibrate)
        request.step = choice<CalibrationStep>(message, "step", stepNames);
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
            .touch = touchStatusOf(message["touch"]),
        };
    } catch (const Json::exception &error) {
        throw ssd::Error(fmt::format("the daemon's reply is malformed: {}", error.what()));
    }
}

} // namespace ssdfb::control
