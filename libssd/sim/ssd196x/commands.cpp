#include "sim/ssd196x/commands.h"

namespace ssd::sim::ssd196x
{

namespace
{

constexpr Parameters allBits{0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff};
constexpr Parameters generatorBits{0x80, 0x07, 0xff, 0x07, 0xff, 0xff, 0xff};
constexpr Parameters generatorAfterReset{0x00, 0x00, 0x01, 0x00, 0x00, 0x04, 0x00};
constexpr Parameters ropBits{0x6f, 0xff};

// clang-format off
constexpr std::array commandTable = std::to_array<Command>({
    {Nop, "nop"},
    {SoftReset, "soft_reset"},
    {GetPowerMode, "get_power_mode"},
    {GetAddressMode, "get_address_mode"},
    {GetDisplayMode, "get_display_mode"},
    {GetTearEffectStatus, "get_tear_effect_status"},
    {EnterSleepMode, "enter_sleep_mode"},
    {ExitSleepMode, "exit_sleep_mode"},
    {EnterPartialMode, "enter_partial_mode"},
    {EnterNormalMode, "enter_normal_mode"},
    {ExitInvertMode, "exit_invert_mode"},
    {EnterInvertMode, "enter_invert_mode"},
    {SetGammaCurve, "set_gamma_curve", 1, {0x0f}, {0x08}},
    {SetDisplayOff, "set_display_off"},
    {SetDisplayOn, "set_display_on"},
    {SetColumnAddress, "set_column_address", 4, allBits},
    {SetPageAddress, "set_page_address", 4, allBits},
    {WriteMemoryStart, "write_memory_start"},
    {ReadMemoryStart, "read_memory_start"},
    {SetPartialArea, "set_partial_area", 4, allBits},
    {SetScrollArea, "set_scroll_area", 6, allBits},
    {SetTearOff, "set_tear_off"},
    {SetTearOn, "set_tear_on", 1, {0x01}},
    {SetAddressMode, "set_address_mode", 1, allBits},
    {SetScrollStart, "set_scroll_start", 2, allBits},
    {ExitIdleMode, "exit_idle_mode"},
    {EnterIdleMode, "enter_idle_mode"},
    // Reserved in the datasheet, but some boards stay grey without it.
    {SetPixelFormat, "set_pixel_format", 1, allBits},
    {WriteMemoryContinue, "write_memory_continue"},
    {ReadMemoryContinue, "read_memory_continue"},
    {SetTearScanline, "set_tear_scanline", 2, allBits},
    {GetScanline, "get_scanline"},
    {ReadDdb, "read_ddb"},
    {SetLcdMode, "set_lcd_mode", 7, {0x3f, 0x60, 0x07, 0xff, 0x07, 0xff, 0x3f},
                                    {0x00, 0x20, 0x02, 0x7f, 0x01, 0xdf, 0x00}},
    {SetLcdMode + 1, "get_lcd_mode"},
    {SetHoriPeriod, "set_hori_period", 8, {0x07, 0xff, 0x07, 0xff, 0x7f, 0x07, 0xff, 0x03},
                                          {0x02, 0xaf, 0x00, 0x20, 0x07}},
    {SetHoriPeriod + 1, "get_hori_period"},
    {SetVertPeriod, "set_vert_period", 7, {0x07, 0xff, 0x07, 0xff, 0x7f, 0x07, 0xff},
                                          {0x01, 0xef, 0x00, 0x04, 0x01}},
    {SetVertPeriod + 1, "get_vert_period"},
    {SetGpioConf, "set_gpio_conf", 2, {0xff, 0x01}},
    {SetGpioConf + 1, "get_gpio_conf"},
    {SetGpioValue, "set_gpio_value", 1, {0x0f}},
    {GetGpioStatus, "get_gpio_status"},
    {SetPostProc, "set_post_proc", 4, {0xff, 0xff, 0xff, 0x01}, {0x40, 0x80, 0x40}},
    {SetPostProc + 1, "get_post_proc"},
    {SetPwmConf, "set_pwm_conf", 6, {0xff, 0xff, 0x09, 0xff, 0xff, 0x0f}},
    {GetPwmConf, "get_pwm_conf"},
    {SetLcdGen0, "set_lcd_gen0", 7, generatorBits, generatorAfterReset},
    {SetLcdGen0 + 1, "get_lcd_gen0"},
    {SetLcdGen0 + 2, "set_lcd_gen1", 7, generatorBits, generatorAfterReset},
    {SetLcdGen0 + 3, "get_lcd_gen1"},
    {SetLcdGen0 + 4, "set_lcd_gen2", 7, generatorBits, generatorAfterReset},
    {SetLcdGen0 + 5, "get_lcd_gen2"},
    {SetLcdGen0 + 6, "set_lcd_gen3", 7, generatorBits, generatorAfterReset},
    {SetLcdGen0 + 7, "get_lcd_gen3"},
    {SetGpio0Rop, "set_gpio0_rop", 2, ropBits},
    {SetGpio0Rop + 1, "get_gpio0_rop"},
    {SetGpio0Rop + 2, "set_gpio1_rop", 2, ropBits},
    {SetGpio0Rop + 3, "get_gpio1_rop"},
    {SetGpio0Rop + 4, "set_gpio2_rop", 2, ropBits},
    {SetGpio0Rop + 5, "get_gpio2_rop"},
    {SetGpio0Rop + 6, "set_gpio3_rop", 2, ropBits},
    {SetGpio0Rop + 7, "get_gpio3_rop"},
    {SetDbcConf, "set_dbc_conf", 1, {0x6d}, {0x40}},
    {GetDbcConf, "get_dbc_conf"},
    {SetDbcTh, "set_dbc_th", 9, {0x01, 0xff, 0xff, 0x01, 0xff, 0xff, 0x01, 0xff, 0xff}},
    {SetDbcTh + 1, "get_dbc_th"},
    {SetPll, "set_pll", 1, {0x03}},
    {SetPllMn, "set_pll_mn", 3, {0xff, 0x1f, 0x04}, {0x2d, 0x03}},
    {GetPllMn, "get_pll_mn"},
    {GetPllStatus, "get_pll_status"},
    {SetDeepSleep, "set_deep_sleep"},
    {SetLshiftFreq, "set_lshift_freq", 3, {0x0f, 0xff, 0xff}, {0x07, 0xff, 0xff}},
    {SetLshiftFreq + 1, "get_lshift_freq"},
    {SetPixelDataInterface, "set_pixel_data_interface", 1, {0x07}, {0x05}},
    {SetPixelDataInterface + 1, "get_pixel_data_interface"},
});
// clang-format on

} // namespace

const Command *findCommand(std::uint8_t code)
{
    static constexpr auto byCode = [] {
        std::array<const Command *, 256> table{};
        for (const Command &command : commandTable)
            table[command.code] = &command;
        return table;
    }();
    return byCode[code];
}

Registers::Registers()
{
    for (const Command &command : commandTable)
        parameters_[command.code] = command.afterReset;
}

void Registers::softReset()
{
    Registers fresh;
    for (const Code kept : {SetPll, SetPllMn})
        fresh.parameters_[kept] = parameters_[kept];
    *this = fresh;
}

void Registers::set(Field field, int value)
{
    for (int byte = (field.bits.count - 1) / 8; byte >= 0; --byte, value >>= 8)
        parameters_[field.code][field.parameter + byte] = static_cast<std::uint8_t>(value);
}

} // namespace ssd::sim::ssd196x
