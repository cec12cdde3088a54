// The messages of the control socket, as docs/control.md describes them.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>

#include <ssd/types.h>

#include "control/touch_messages.h"

namespace ssdfb::control
{

inline constexpr int protocolVersion = 1;
inline constexpr std::size_t maxRequestLine = 256; ///< bytes, with the newline
inline constexpr std::size_t maxReplyLine = 16 * 1024;
inline constexpr int maxPictureSide = 4096;
inline constexpr std::size_t maxClients = 16;
/// For the whole of a request and its reply.
inline constexpr std::chrono::seconds clientTimeLimit{5};

/// Pictures travel as XRGB8888.
constexpr std::size_t pictureBytes(ssd::Size size)
{
    return static_cast<std::size_t>(size.area()) * 4;
}

enum class Command { Status, Brightness, Blank, Unblank, Snapshot, Show, Press, Calibrate };

struct Request {
    Command command = Command::Status;
    int percent = 0; ///< of Brightness
    ssd::Size size;  ///< of the picture that follows Show
    Pixel from;      ///< of Press, on the LCD before rotation
    Pixel to;
    CalibrationStep step = CalibrationStep::Start; ///< of Calibrate
};

/// The reply to every request that succeeds.
struct Status {
    std::string name;
    std::string config; ///< its full path; empty if that is too long to send
    std::string state;
    std::string detail;
    ssd::Size size;
    double frameRate = 0;
    double busLoad = 0;
    double delayMs = 0;
    std::uint64_t recoveries = 0;
    int brightness = 0;
    bool backlight = false;
    std::uint64_t updates = 0;
    std::uint64_t cycles = 0;
    std::uint64_t errors = 0;
    double writeCycleNs = 0;
    std::string writeCycleReason;
    std::optional<TouchStatus> touch; ///< if there is a touch screen
};

// Each makes one line, with its newline.
std::string encode(const Request &request);
std::string encode(const Status &status);
std::string encodeRefusal(std::string_view reason);

/// Throws ssd::Error, saying what would be right.
Request decodeRequest(std::string_view line);
/// Throws ssd::Error for a refusal too.
Status decodeReply(std::string_view line);

} // namespace ssdfb::control
