// Puts a floating window and a blinking cursor above the picture of a simulated SSD1906.
#include <iostream>

#include <ssd/panel.h>

using namespace std::chrono_literals;
using namespace ssd::literals;

int main()
try {
    ssd::Settings settings;
    settings.panel = {.chip = ssd::Chip::Ssd1906, .width = 320, .height = 240};
    settings.timing.crystal = 20_MHz;
    settings.bus = {.type = ssd::BusType::Sram, .port = ssd::PortType::Sim};

    const std::vector<std::uint16_t> blue(320 * 240, 0x001f);
    const std::vector<std::uint16_t> yellow(64 * 32, 0xffe0);
    const ssd::Frame desktop{std::as_bytes(std::span(blue)), {320, 240}};
    const ssd::Frame clock{std::as_bytes(std::span(yellow)), {64, 32}};

    settings.ssd190x.floatingSize = ssd::Size{64, 32};
    settings.ssd190x.cursorSize = ssd::Size{8, 2};
    auto panel = ssd::openPanel(settings);
    panel->show(desktop);

    auto *window = panel->feature<ssd::FloatingWindow>();
    window->moveTo(240, 16);
    window->show(clock);

    auto *cursors = panel->feature<ssd::Cursors>();
    cursors->show(
        0, {.size = {8, 2}, .pixels = std::vector<std::uint8_t>(16, 1), .colors = {0xffffff}});
    cursors->moveTo(0, 83, 120);
    cursors->blink(0, 500ms, 500ms);

    std::cout << panel->statistics().updates << " frame sent\n";
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
