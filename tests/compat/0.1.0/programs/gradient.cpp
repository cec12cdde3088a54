// Draws a gradient on a simulated SSD1963, and then moves a square across it.
#include <iostream>

#include <ssd/panel.h>

using namespace ssd::literals;

int main()
try {
    ssd::Settings settings;
    settings.panel = {.chip = ssd::Chip::Ssd1963, .width = 480, .height = 272};
    settings.timing = {.crystal = 10_MHz,
                       .pixelClock = 9_MHz,
                       .hfrontPorch = 5,
                       .hsyncLen = 8,
                       .hbackPorch = 32,
                       .vfrontPorch = 8,
                       .vsyncLen = 1,
                       .vbackPorch = 7};
    settings.bus.port = ssd::PortType::Sim; // leave this out for a real module
    settings.pins.data = {4, 5, 6, 7, 8, 9, 10, 11, 16, 17, 18, 19, 20, 21, 22, 23};
    settings.pins.control = {{ssd::Signal::Dc, 25}, {ssd::Signal::Wr, 24}, {ssd::Signal::Rd, 12}};

    const auto panel = ssd::openPanel(
        settings, [](ssd::Severity, const std::string &line) { std::clog << line << '\n'; });
    if (auto *backlight = panel->feature<ssd::Backlight>())
        backlight->setBrightness(60);

    const ssd::Size size = panel->size();
    std::vector<std::uint32_t> pixels(size.area());
    for (int left = 0; left < 100; left += 10) {
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                const bool inSquare = x >= left && x < left + 40 && y < 40;
                pixels[y * size.width + x] = inSquare ? 0xffffff : x * 255 / size.width;
            }
        }
        panel->show({std::as_bytes(std::span(pixels)), size, ssd::PixelFormat::Xrgb8888});
    }
    std::cout << panel->statistics().pixels << " pixels sent\n";
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
