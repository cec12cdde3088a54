#include "internal/host.h"
#include "internal/settings.h"
#include "port/discovery.h"

namespace ssd
{

LineOwners gpioConsumers(const PinSettings &pins)
{
    std::unique_ptr<GpioChip> chip;
    try {
        chip = findGpioChip(pins.chip, traitsOf(detectHost()));
    } catch (const Error &) {
        return {}; // whoever opens the pins is told why
    }

    LineOwners owners;
    for (const Wire &wire : wiresOf(pins)) {
        const auto *name = std::get_if<std::string>(&wire.line);
        const std::optional<int> line = name ? chip->findLine(*name) : std::get<int>(wire.line);
        if (line && *line < chip->lineCount())
            if (const auto consumer = chip->consumer(*line))
                owners[*line] = *consumer;
    }
    return owners;
}

} // namespace ssd
