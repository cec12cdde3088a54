// A libFuzzer target for what only `setup` reads: the kernel's pinmux-pins, and each --set.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "config/text.h"
#include "setup/busy_pins.h"
#include "setup/config_text.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace ssdfb;
    const std::string bytes(data, data + size);

    std::istringstream pinmux(bytes);
    setup::howToFree(setup::readPinmuxOwners(pinmux));

    setup::ConfigText text("[panel]\nchip = ssd1289\n");
    std::string refusals;
    for (const std::string_view assignment : config::split(bytes, "\n")) {
        try {
            text.assign(std::string(assignment));
        } catch (const ssd::Error &error) {
            refusals += error.what();
        }
    }
    const std::string shown = text.text() + refusals;
    if (!std::ranges::all_of(config::split(shown, "\n"), config::isPrintable))
        std::abort();
    return 0;
}
