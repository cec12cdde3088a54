#include "sim/ssd196x/model.h"

#include <algorithm>
#include <bit>
#include <limits>

#include <fmt/format.h>

#include "sim/rule_names.h"
#include "sim/ssd196x/answers.h"
#include "sim/ssd196x/output_pins.h"

namespace ssd::sim::ssd196x
{

namespace
{

constexpr MinimumTime afterSoftReset{5ms, "the wait after soft_reset", "SSD1961 9.2"};
constexpr MinimumTime afterEnterSleep{5ms, "the wait after enter_sleep_mode", "SSD1961 9.7"};
constexpr MinimumTime afterExitSleep{5ms, "the wait after exit_sleep_mode", "SSD1961 9.8"};
constexpr MinimumTime ownSetUp{1500ms, "the wait for the module's own set-up",
                               "Displaytech INT043BTFT"};

} // namespace

Model::Model(const Module &module, SimContext &context)
    : CommandChip(module, context), clock_(module.crystal, context),
      scanout_(module_, registers_, clock_, context),
      frameBuffer_(module_, registers_, scanout_, context)
{
    if (module.crystal < 1_MHz || module.crystal > 110_MHz)
        throw Error("an SSD196x needs an input clock of 1 to 110 MHz");
    reset();
}

void Model::reset()
{
    commandList_.flush();
    registers_ = {};
    clock_.reset();
    frameBuffer_.fill(colourAfterReset());
    command_ = findCommand(Nop);
    takingPixels_ = false;
    parametersTaken_ = 0;
    answer_ = {};
    wasReset_ = context_.now;
    waitStarted_ = longAgo;
    if (module_.initialisesItself && !context_.inReset)
        initialiseItself();
    busTiming_ = clock_.busTiming(module_.bus);
    scanout_.follow();
}

// Sets up 60 Hz with the blanking of a chip after its reset, and lights the backlight.
void Model::initialiseItself()
{
    const Size blanking{registers_[HT] - registers_[HDP], registers_[VT] - registers_[VDP]};
    const Size total{module_.glass.width + blanking.width, module_.glass.height + blanking.height};
    clock_.startUnseen(registers_);
    registers_.set(HDP, module_.glass.width - 1);
    registers_.set(VDP, module_.glass.height - 1);
    registers_.set(HT, total.width - 1);
    registers_.set(VT, total.height - 1);
    registers_.set(FPR, static_cast<int>((std::int64_t{60} * total.area() << FPR.bits.count) /
                                         clock_.rate().hertz));
    registers_.parameters(SetLcdMode)[0] = module_.dataWidth == 24 ? 1 << panel24Bit.bits.shift : 0;
    registers_.set(PWM, 255);
    registers_.set(pwmEnabled, 1);
    registers_.modes.awake = registers_.modes.displayOn = true;
    context_.trace.preserve(ownSetUp.time);
}

bool Model::initialising() const
{
    return module_.initialisesItself && context_.tooSoon(wasReset_, ownSetUp.time);
}

Image Model::glass() const
{
    if (initialising())
        return plainImage(module_.glass, blackColour);
    if (module_.gpio0PowersGlass && !(gpioPins(registers_, scanout_).levels & 1))
        return plainImage(module_.glass, whiteColour);
    return scanout_.glass(frameBuffer_.pixels());
}

Outputs Model::outputs() const
{
    Outputs outputs;
    scanout_.measure(outputs);
    const Gpio gpio = gpioPins(registers_, scanout_);
    outputs.gpioOutputs = gpio.outputs;
    outputs.gpioLevels = gpio.levels;
    outputs.pwm = pwmPin(registers_, clock_);
    outputs.settings = namedSettings(registers_);
    return outputs;
}

void Model::endFrame()
{
    if (!takingPixels_ && parametersTaken_ > 0) {
        endCommand();
        command_ = findCommand(Nop);
    }
    commandList_.flush();
    scanout_.checkSignals();
    scanout_.scan().endFrame();
}

void Model::write(bool data, std::uint32_t word)
{
    if (data && takingPixels_) [[likely]] {
        if (frameBuffer_.write(word))
            commandList_.pixel();
    } else if (listens()) {
        // Section 7.1.3: D[7:0] only, at any width.
        const auto byte = static_cast<std::uint8_t>(word);
        if (data)
            takeParameter(byte);
        else
            begin(byte);
    }
}

std::uint32_t Model::read(bool data)
{
    if (clock_.inDeepSleep()) {
        clock_.dummyRead();
        return 0;
    }
    // Section 9 has D/C high for every answer.
    if (!data)
        return 0;
    if (command_ && (command_->code == ReadMemoryStart || command_->code == ReadMemoryContinue))
        return frameBuffer_.read();
    return answered_ < answer_.size() ? answer_[answered_++] : 0;
}

bool Model::listens()
{
    if (initialising()) {
        context_.require("command-wait"_rule, wasReset_, ownSetUp);
        return false;
    }
    if (clock_.inDeepSleep()) {
        context_.rules.report("access-in-sleep"_rule, [] {
            return "a write in deep sleep is lost; two dummy reads end it (SSD1961 9.71)";
        });
        return false;
    }
    return true;
}

void Model::begin(std::uint8_t code)
{
    endCommand();
    context_.require("command-wait"_rule, waitStarted_, wait_);
    if (code != GetPllStatus)
        clock_.checkSettled();

    command_ = findCommand(code);
    commandList_.begin(code, command_ ? command_->name : "unknown");
    answer_ = command_ ? answerTo(code, registers_, clock_, scanout_) : Parameters{};
    if (context_.faults.readBackDiffers)
        alterReadBack(code, answer_);
    answered_ = 0;
    if (!command_)
        context_.rules.report("unknown-command"_rule, [&] {
            return fmt::format("{:02X}h is no command (SSD1961 section 8)", code);
        });
    else if (command_->parameters == 0 && !command_->name.starts_with("get_"))
        execute();
}

void Model::endCommand()
{
    frameBuffer_.close();
    takingPixels_ = false;
    if (command_ && parametersTaken_ != command_->parameters) {
        context_.rules.report("parameter-count"_rule, [&] {
            return fmt::format("{} ({:02X}h) got {} parameters and takes {} (SSD1961 section 9)",
                               command_->name, command_->code, parametersTaken_,
                               command_->parameters);
        });
        // What did come takes effect: the application note's own example counts on it.
        if (parametersTaken_ > 0 && parametersTaken_ < command_->parameters)
            execute();
    }
    parametersTaken_ = 0;
}

void Model::takeParameter(std::uint8_t value)
{
    commandList_.parameter(value, 2);
    if (!command_ || parametersTaken_ == std::numeric_limits<int>::max())
        return;
    const int index = parametersTaken_++;
    if (index >= command_->parameters)
        return;
    if (command_->code == SetLcdMode && index == 0 && module_.chip != Chip::Ssd1963)
        value &= ~(1 << panel24Bit.bits.shift) & 0xff;
    registers_.parameters(command_->code)[index] = value & command_->usedBits[index];
    if (parametersTaken_ == command_->parameters)
        execute();
}

void Model::execute()
{
    switch (const auto code = static_cast<Code>(command_->code)) {
    case WriteMemoryStart:
    case WriteMemoryContinue:
        takingPixels_ = true;
        [[fallthrough]];
    case ReadMemoryStart:
    case ReadMemoryContinue:
        frameBuffer_.open(code);
        return;
    case SetColumnAddress:
    case SetPageAddress:
    case Nop:
        return;
    case SetPllMn:
        clock_.setRatio(registers_);
        break;
    case SetPll:
        clock_.setMode(registers_);
        busTiming_ = clock_.busTiming(module_.bus);
        break;
    case SetDeepSleep:
        if (registers_.modes.scanning())
            context_.rules.report("power-sequence"_rule, [] {
                return "set_deep_sleep needs enter_sleep_mode first (application note 3.2)";
            });
        clock_.enterDeepSleep();
        break;
    default:
        switchMode();
        checkParameters();
    }
    scanout_.follow();
}

void Model::switchMode()
{
    Modes &modes = registers_.modes;
    switch (const int code = command_->code) {
    case SoftReset:
        registers_.softReset();
        startWait(afterSoftReset);
        break;
    case EnterSleepMode:
    case ExitSleepMode:
        modes.awake = modes.displayOn = code == ExitSleepMode;
        modes.stopped = !modes.awake;
        startWait(modes.awake ? afterExitSleep : afterEnterSleep);
        break;
    case SetDisplayOff:
    case SetDisplayOn:
        modes.displayOn = code == SetDisplayOn;
        break;
    case EnterPartialMode:
        modes.partial = true;
        break;
    case EnterNormalMode:
        modes.partial = modes.scrolling = false;
        break;
    case SetScrollStart:
        modes.scrolling = true;
        scanout_.checkScrolling();
        scanout_.scan().noteChange(0);
        break;
    case ExitInvertMode:
    case EnterInvertMode:
        modes.inverted = code == EnterInvertMode;
        break;
    case ExitIdleMode:
    case EnterIdleMode:
        modes.idle = code == EnterIdleMode;
        break;
    case SetTearScanline:
        registers_.set(tearWithLines, registers_[tearScanline] != 0);
        [[fallthrough]];
    case SetTearOn:
    case SetTearOff:
        modes.tearing = code != SetTearOff;
        scanout_.keepTearForThisScan(code == SetTearScanline);
        break;
    default:
        break;
    }
}

void Model::checkParameters()
{
    constexpr int lastSequence = 0b101;
    const int code = command_->code;
    if ((code == SetGammaCurve && std::popcount<unsigned>(registers_[gammaCurve]) > 1) ||
        (code == SetTearScanline && registers_[tearScanline] == 1) ||
        (code == SetLcdMode &&
         std::max(registers_[evenSequence], registers_[oddSequence]) > lastSequence) ||
        (code == SetPixelDataInterface && !findPacking(module_.chip, registers_[pixelInterface])))
        context_.rules.report("reserved-value"_rule, [&] {
            return fmt::format("{} got a reserved value (SSD1961 section 9)", command_->name);
        });

    const auto [first, last] = std::minmax({registers_[SR], registers_[ER]});
    if (code == SetPartialArea && (first == 0 || last > registers_[VDP]))
        context_.rules.report("bad-window"_rule, [&] {
            return fmt::format("partial rows {} and {} must be from 1 to {} (SSD1961 9.20)",
                               registers_[SR], registers_[ER], registers_[VDP]);
        });
    if (code == SetDisplayOn)
        scanout_.checkSignals();
}

void Model::startWait(const MinimumTime &wait)
{
    wait_ = wait;
    waitStarted_ = context_.now;
    context_.trace.preserve(wait.time);
}

} // namespace ssd::sim::ssd196x
