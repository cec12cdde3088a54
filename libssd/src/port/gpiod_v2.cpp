#include <gpiod.h>

#include "internal/host.h"
#include "port/gpio_chip.h"
#include "port/gpiod_common.h"

namespace ssd
{
namespace
{

using Values = std::array<gpiod_line_value, 32>;

Values valuesOf(Word levels)
{
    Values values{};
    for (std::size_t bit = 0; bit < values.size(); ++bit)
        values[bit] = levels >> bit & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
    return values;
}

template <typename Object>
Owned<Object> own(Object *object, void (*release)(Object *), const char *what)
{
    checkGpiod(object ? 0 : -1, what);
    return {object, release};
}

class GpiodRequest final : public LineRequest
{
public:
    GpiodRequest(gpiod_chip *chip, std::span<const int> lines, LineMode mode)
        : offsets_(lines.begin(), lines.end())
    {
        if (mode == LineMode::FallingEdges)
            gpiod_line_settings_set_edge_detection(settings_.get(), GPIOD_LINE_EDGE_FALLING);

        if (mode == LineMode::Input)
            configure(GPIOD_LINE_DIRECTION_INPUT);
        else if (mode == LineMode::InputPullUp || mode == LineMode::FallingEdges)
            configure(GPIOD_LINE_DIRECTION_INPUT, 0, GPIOD_LINE_BIAS_PULL_UP);
        else if (mode == LineMode::OutputHigh)
            configure(GPIOD_LINE_DIRECTION_OUTPUT, ~Word{0}, GPIOD_LINE_BIAS_PULL_UP);
        else
            configure(GPIOD_LINE_DIRECTION_OUTPUT, 0, GPIOD_LINE_BIAS_PULL_DOWN);

        const auto who = own(gpiod_request_config_new(), gpiod_request_config_free, "claim");
        gpiod_request_config_set_consumer(who.get(), gpioConsumer);
        request_ = own(gpiod_chip_request_lines(chip, who.get(), config_.get()),
                       gpiod_line_request_release, "claim");
    }

    void set(Word levels) override
    {
        checkGpiod(gpiod_line_request_set_values(request_.get(), valuesOf(levels).data()), "set");
    }

    Word get() override
    {
        Values values{};
        checkGpiod(gpiod_line_request_get_values(request_.get(), values.data()), "read");
        Word levels = 0;
        for (std::size_t bit = 0; bit < offsets_.size(); ++bit)
            levels |= Word{values[bit] == GPIOD_LINE_VALUE_ACTIVE} << bit;
        return levels;
    }

    void makeInputs() override { turn(GPIOD_LINE_DIRECTION_INPUT, 0); }
    void makeOutputs(Word levels) override { turn(GPIOD_LINE_DIRECTION_OUTPUT, levels); }
    int eventFd() override { return gpiod_line_request_get_fd(request_.get()); }

private:
    void configure(gpiod_line_direction direction, Word levels = 0,
                   gpiod_line_bias bias = GPIOD_LINE_BIAS_AS_IS)
    {
        gpiod_line_settings_set_direction(settings_.get(), direction);
        gpiod_line_settings_set_bias(settings_.get(), bias);
        gpiod_line_config_reset(config_.get());
        checkGpiod(gpiod_line_config_add_line_settings(config_.get(), offsets_.data(),
                                                       offsets_.size(), settings_.get()),
                   "configure");
        checkGpiod(gpiod_line_config_set_output_values(config_.get(), valuesOf(levels).data(),
                                                       offsets_.size()),
                   "configure");
    }

    void turn(gpiod_line_direction direction, Word levels)
    {
        configure(direction, levels);
        checkGpiod(gpiod_line_request_reconfigure_lines(request_.get(), config_.get()), "turn");
    }

    std::vector<unsigned> offsets_;
    Owned<gpiod_line_settings> settings_ =
        own(gpiod_line_settings_new(), gpiod_line_settings_free, "configure");
    Owned<gpiod_line_config> config_ =
        own(gpiod_line_config_new(), gpiod_line_config_free, "configure");
    Owned<gpiod_line_request> request_{nullptr, gpiod_line_request_release};
};

class GpiodChip final : public GpioChip
{
public:
    explicit GpiodChip(gpiod_chip *chip)
        : chip_(chip, gpiod_chip_close),
          info_(own(gpiod_chip_get_info(chip), gpiod_chip_info_free, "find"))
    {
    }

    std::string label() const override { return gpiod_chip_info_get_label(info_.get()); }

    int lineCount() const override
    {
        return static_cast<int>(gpiod_chip_info_get_num_lines(info_.get()));
    }

    std::optional<int> findLine(const std::string &name) const override
    {
        const int offset = gpiod_chip_get_line_offset_from_name(chip_.get(), name.c_str());
        return offset < 0 ? std::nullopt : std::optional(offset);
    }

    std::optional<std::string> consumer(int offset) const override
    {
        const auto line =
            own(gpiod_chip_get_line_info(chip_.get(), offset), gpiod_line_info_free, "find");
        if (!gpiod_line_info_is_used(line.get()))
            return {};
        const char *name = gpiod_line_info_get_consumer(line.get());
        return name ? name : "kernel";
    }

    std::unique_ptr<LineRequest> request(std::span<const int> lines, LineMode mode) override
    {
        return std::make_unique<GpiodRequest>(chip_.get(), lines, mode);
    }

private:
    Owned<gpiod_chip> chip_;
    Owned<gpiod_chip_info> info_;
};

} // namespace

std::string gpiodVersion()
{
    return gpiod_api_version();
}

std::unique_ptr<GpioChip> openGpioChip(const std::string &path)
{
    gpiod_chip *chip = gpiod_chip_open(path.c_str());
    if (!chip)
        throw cannotOpenGpioChip(path);
    return std::make_unique<GpiodChip>(chip);
}

} // namespace ssd
