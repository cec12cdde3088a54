#include "touch/calibration_file.h"

#include <cstdlib>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "base/names.h"
#include "base/system.h"
#include "base/text.h"
#include "config/file.h"

namespace ssdfb
{
namespace
{

constexpr int calibrationVersion = 1;

std::filesystem::path stateFolder()
{
    const auto variable = [](const char *name) {
        const char *value = std::getenv(name);
        return std::filesystem::path(value ? value : "");
    };
    if (auto given = variable("STATE_DIRECTORY"); !given.empty())
        return given;
    if (geteuid() == 0)
        return "/var/lib/ssdfb";
    const auto own = variable("XDG_STATE_HOME");
    return (own.empty() ? variable("HOME") / ".local/state" : own) / "ssdfb";
}

Affine parseCalibration(const std::string &text, std::string_view controller)
{
    auto file = nlohmann::json::parse(text, nullptr, false);
    if (!file.is_object() || !file["version"].is_number_integer())
        throw ssd::Error("is damaged");
    if (file["version"] != calibrationVersion)
        throw ssd::Error("is from another version of ssdfb");

    const nlohmann::json &matrix = file["matrix"];
    if (!matrix.is_array() || matrix.size() != 6 ||
        !std::ranges::all_of(matrix, &nlohmann::json::is_number))
        throw ssd::Error("is damaged");
    const Affine map{matrix[0], matrix[1], matrix[2], matrix[3], matrix[4], matrix[5]};
    if (!map.invertible())
        throw ssd::Error("is damaged");
    if (file["controller"] != std::string(controller))
        throw ssd::Error("is for another touch controller");
    return map;
}

void replaceAtomically(const std::filesystem::path &path, const std::string &text)
{
    const std::filesystem::path folder = std::filesystem::absolute(path).parent_path();
    std::error_code reportedBelow;
    std::filesystem::create_directories(folder, reportedBelow);

    std::string draft = path.string() + ".XXXXXX";
    const ssd::UniqueFd file(mkostemp(draft.data(), O_CLOEXEC));
    if (file)
        errno = ENOSPC; // which a short write does not set
    if (!file || write(file.get(), text.data(), text.size()) != std::ssize(text) ||
        fchmod(file.get(), 0644) != 0 || fsync(file.get()) != 0 ||
        rename(draft.c_str(), path.c_str()) != 0) {
        const int code = errno;
        if (file)
            unlink(draft.c_str());
        throw ssd::SystemError("cannot save " + ssd::inQuotes(path.string()),
                               "let ssdfbd write there, or set calibration in [touch]", code);
    }
    fsync(ssd::UniqueFd(open(folder.c_str(), O_RDONLY | O_CLOEXEC)).get());
}

} // namespace

std::string calibrationPath(const Config &config)
{
    // A try on the simulator must not spoil the real panel's calibration.
    const bool simulated = config.settings.bus.port == ssd::PortType::Sim;
    return config.touch.calibrationFile.value_or(
        stateFolder() / (config.name + (simulated ? ".sim-calibration" : ".calibration")));
}

std::optional<Affine> loadCalibration(const Config &config)
{
    const std::string path = calibrationPath(config);
    struct stat status = {};
    if (stat(path.c_str(), &status) != 0 && (errno == ENOENT || errno == ENOTDIR))
        return {};
    if (status.st_mode != 0 && !S_ISREG(status.st_mode))
        throw ssd::Error(ssd::inQuotes(path) + " is not a file");

    const std::vector<std::string> lines = config::linesOf(config::readFile(path));
    try {
        return parseCalibration(fmt::to_string(fmt::join(lines, "\n")),
                                ssd::nameOf(config.settings.touch.controller));
    } catch (const ssd::Error &error) {
        throw ssd::Error(fmt::format("{} {}", ssd::inQuotes(path), error.what()));
    }
}

void saveCalibration(const Config &config, const Affine &calibration)
{
    const std::string path = calibrationPath(config);
    std::error_code missing;
    if (ssd::isSameFile(path, config.path) || ssd::isSameFile(path, config.presetPath) ||
        std::filesystem::is_other(path, missing))
        throw ssd::Error(
            fmt::format("{} must not be replaced; set calibration in [touch] to a file of its own",
                        ssd::inQuotes(path)));

    const auto [a, b, c, d, e, f] = calibration;
    const nlohmann::ordered_json file = {
        {"version", calibrationVersion},
        {"controller", ssd::nameOf(config.settings.touch.controller)},
        {"matrix", {a, b, c, d, e, f}},
    };
    replaceAtomically(path, file.dump(2) + '\n');
}

} // namespace ssdfb
