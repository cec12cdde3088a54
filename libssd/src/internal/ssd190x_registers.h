// Section 7.2 of both datasheets.
#pragma once

namespace ssd::ssd190x
{

/// Consecutive bytes that hold one value, lowest first.
struct Register {
    int address;
    int bytes = 1;
};

/// The bytes that the registers span, to the end of the last one's word.
constexpr int registerSpace = 0x136;

namespace reg
{
constexpr Register bufferSize{0x01};
constexpr Register configuration{0x02};
constexpr Register productCode{0x03};
constexpr Register memoryClock{0x04};
constexpr Register pixelClock{0x05};
constexpr Register lutWriteData{0x08, 3}; ///< blue, green, red
constexpr Register lutWriteAddress{0x0b};
constexpr Register panelType{0x10};
constexpr Register modRate{0x11};
constexpr Register horizontalTotal{0x12};
constexpr Register horizontalPeriod{0x14};
constexpr Register horizontalStart{0x16, 2};
constexpr Register verticalTotal{0x18, 2};
constexpr Register verticalPeriod{0x1c, 2};
constexpr Register verticalStart{0x1e, 2};
constexpr Register linePulseWidth{0x20};
constexpr Register linePulseStart{0x22, 2};
constexpr Register framePulseWidth{0x24};
constexpr Register framePulseStart{0x26, 2};
constexpr Register hrTftOutput{0x38};
constexpr Register stnColorDepth{0x45};
constexpr Register dithering{0x50};
constexpr Register displayMode{0x70};
constexpr Register specialEffects{0x71};
constexpr Register mainStart{0x74, 3};
constexpr Register mainOffset{0x78, 2};
constexpr Register floatingStart{0x7c, 3};
constexpr Register floatingOffset{0x80, 2};
constexpr Register floatingStartX{0x84, 2};
constexpr Register floatingStartY{0x88, 2};
constexpr Register floatingEndX{0x8c, 2};
constexpr Register floatingEndY{0x90, 2};
constexpr Register powerSaving{0xa0};
constexpr Register softwareReset{0xa2};
constexpr Register scratchPad{0xa4, 2};
constexpr Register gpioDirection{0xa8};
constexpr Register gpioInputEnable{0xa9};
constexpr Register gpioStatus{0xac};
constexpr Register gpoControl{0xad};
constexpr Register pulseControl{0xb0};
constexpr Register pulseConfiguration{0xb1};
constexpr Register burstLength{0xb2};
constexpr Register pwmDuty{0xb3};
constexpr Register cursorFeature{0xc0};
constexpr Register commandInit{0x134};

// The first cursor's. The second one's follow at a distance.
constexpr int cursorDistance = 0x28;
constexpr Register cursorBlinkTotal{0xc4, 2};
constexpr Register cursorBlinkOn{0xc8, 2};
constexpr Register cursorStart{0xcc, 3};
constexpr Register cursorX{0xd0, 2};
constexpr Register cursorY{0xd4, 2};
constexpr Register cursorWidth{0xd8, 2};
constexpr Register cursorHeight{0xdc, 2};
constexpr Register cursorColors[] = {{0xe0, 2}, {0xe4, 2}, {0xe8, 2}};
} // namespace reg

/// One bit of a register.
struct Flag {
    Register in;
    int mask;
};

namespace flag
{
constexpr Flag gpioStartsAsInputs{reg::configuration, 1 << 3};
constexpr Flag shiftPolaritySwap{reg::hrTftOutput, 1 << 4};
constexpr Flag stn256kColors{reg::stnColorDepth, 1 << 0};
constexpr Flag dynamicDithering{reg::dithering, 1 << 7};
constexpr Flag blank{reg::displayMode, 1 << 7};
constexpr Flag ditheringDisable{reg::displayMode, 1 << 6};
constexpr Flag softwareInvert{reg::displayMode, 1 << 4};
constexpr Flag byteSwap{reg::specialEffects, 1 << 6};
constexpr Flag floatingWindow{reg::specialEffects, 1 << 4};
constexpr Flag verticalBlank{reg::powerSaving, 1 << 7};
constexpr Flag powerSaving{reg::powerSaving, 1 << 0};
constexpr Flag gpioInputEnable{reg::gpioInputEnable, 1 << 7};
constexpr Flag gpo{reg::gpoControl, 1 << 7};
constexpr Flag pwmForceHigh{reg::pulseControl, 1 << 7};
constexpr Flag pwmEnable{reg::pulseControl, 1 << 4};
constexpr Flag burstStart{reg::pulseControl, 1 << 1};
constexpr Flag burstEnable{reg::pulseControl, 1 << 0};
constexpr Flag cursorEnable[] = {{reg::cursorFeature, 1 << 7}, {reg::cursorFeature, 1 << 6}};
} // namespace flag

namespace panel_type
{
constexpr int colorStn = 1 << 7;
constexpr int color = 1 << 6;
constexpr int dataWidthShift = 4;
constexpr int hrTft320x240 = 1 << 3;
constexpr int hrTft = 0b010;
constexpr int tft = 0b001;
} // namespace panel_type

constexpr int pulseActiveHigh = 1 << 7; ///< of linePulseWidth and framePulseWidth
constexpr int depthMask = 0b111;        ///< of displayMode
constexpr int rotationMask = 0b11;      ///< of specialEffects
constexpr int dividerShift = 4;         ///< of memoryClock, pixelClock and the PWM's
constexpr int burstDividerShift = 1;    ///< of pulseConfiguration
constexpr int bclkDividerShift = 6;     ///< of configuration
constexpr int bufferSizeUnit = 4096;    ///< of bufferSize, in bytes
constexpr int productCodeShift = 2;

} // namespace ssd::ssd190x
