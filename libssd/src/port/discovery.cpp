#include "port/discovery.h"

#include <fcntl.h>
#include <fstream>
#include <glob.h>
#include <iterator>
#include <sys/mman.h>

#include <fmt/core.h>

#include "base/text.h"

namespace ssd
{
namespace
{

std::string deviceTreeProperty(const std::string &root, const std::string &name)
{
    std::ifstream file(root + "sys/firmware/devicetree/base/" + name, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

std::uint64_t cellsAt(const std::string &property, std::size_t first, std::size_t count)
{
    std::uint64_t value = 0;
    for (const char byte : property.substr(4 * first, 4 * count))
        value = value << 8 | static_cast<unsigned char>(byte);
    return value;
}

std::vector<std::string> gpioChipPaths()
{
    glob_t found{};
    glob("/dev/gpiochip*", 0, nullptr, &found);
    std::vector<std::string> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    return paths;
}

} // namespace

Host detectHost(const std::string &root)
{
    const std::string compatible = deviceTreeProperty(root, "compatible");
    const auto names = [&](std::string_view name) {
        return compatible.find(name) != std::string::npos;
    };
    // The newest first: some trees also name the older SoCs that theirs resembles.
    for (auto row = hosts.size(); row-- > 0;)
        if (!hosts[row].compatible.empty() && names(hosts[row].compatible) &&
            names(hosts[row].model))
            return static_cast<Host>(row);
    return Host::Generic;
}

std::optional<std::uint64_t> bcmGpioAddress(const std::string &root)
{
    constexpr std::uint64_t peripheralsOnBus = 0x7e000000;
    constexpr std::uint64_t gpioOffset = 0x200000;

    const std::string ranges = deviceTreeProperty(root, "soc/ranges");
    const auto cells =
        static_cast<std::size_t>(cellsAt(deviceTreeProperty(root, "#address-cells"), 0, 1));
    if (cells < 1 || cells > 2 || ranges.size() < 4 * (1 + cells) ||
        cellsAt(ranges, 0, 1) != peripheralsOnBus)
        return {};
    return cellsAt(ranges, 1, cells) + gpioOffset;
}

std::unique_ptr<GpioChip> findGpioChip(const std::optional<std::string> &wanted,
                                       const HostTraits &host)
{
    if (wanted && wanted->find('/') != std::string::npos)
        return openGpioChip(*wanted);
    if (wanted && wanted->starts_with("gpiochip"))
        return openGpioChip("/dev/" + *wanted);

    const std::string label = wanted.value_or(std::string(host.gpioLabel));
    const std::vector<std::string> paths = gpioChipPaths();
    if (paths.empty())
        throw Error("this host has no /dev/gpiochip*; to try things without hardware, set "
                    "port = sim in [bus]");
    if (label.empty() && paths.size() == 1)
        return openGpioChip(paths.front());

    std::vector<std::string> labels;
    std::optional<SystemError> refused;
    for (const std::string &path : paths) {
        try {
            auto chip = openGpioChip(path);
            if (chip->label() == label)
                return chip;
            labels.push_back(inQuotes(chip->label()));
        } catch (const SystemError &error) {
            refused = error;
        }
    }
    if (refused)
        throw *refused;
    throw Error(fmt::format("{}; set chip in [pins] to {}",
                            label.empty() ? "this host has several GPIO chips"
                                          : "no GPIO chip is labelled " + inQuotes(label),
                            oneOf(labels)));
}

Mapping mapDevice(const std::string &path, std::size_t length, std::uint64_t offset,
                  const std::string &cure)
{
    try {
        const UniqueFd device(open(path.c_str(), O_RDWR | O_SYNC | O_CLOEXEC));
        if (!device)
            throw SystemError(path);
        return {device, path, length, PROT_READ | PROT_WRITE, offset};
    } catch (const SystemError &error) {
        throw SystemError("cannot map " + path, cure, error.code());
    }
}

} // namespace ssd
