#include <gpiod.h>

#include "internal/host.h"
#include "port/gpio_chip.h"
#include "port/gpiod_common.h"

namespace ssd
{
namespace
{

using Values = std::array<int, 32>;

Values valuesOf(Word levels)
{
    Values values{};
    for (std::size_t bit = 0; bit < values.size(); ++bit)
        values[bit] = static_cast<int>(levels >> bit & 1);
    return values;
}

class GpiodRequest final : public LineRequest
{
public:
    GpiodRequest(std::shared_ptr<gpiod_chip> chip, std::span<const int> lines, LineMode mode)
        : chip_(std::move(chip))
    {
        std::vector<unsigned> offsets(lines.begin(), lines.end());
        checkGpiod(gpiod_chip_get_lines(chip_.get(), offsets.data(),
                                        static_cast<unsigned>(offsets.size()), &lines_),
                   "find");

        const bool high = mode == LineMode::OutputHigh;
        gpiod_line_request_config config{gpioConsumer, GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0};
        if (mode == LineMode::InputPullUp || mode == LineMode::FallingEdges) {
            config.flags = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
            if (mode == LineMode::FallingEdges)
                config.request_type = GPIOD_LINE_REQUEST_EVENT_FALLING_EDGE;
        } else if (mode != LineMode::Input) {
            config.request_type = GPIOD_LINE_REQUEST_DIRECTION_OUTPUT;
            config.flags = high ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP
                                : GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN;
        }
        checkGpiod(gpiod_line_request_bulk(&lines_, &config, valuesOf(high ? ~Word{0} : 0).data()),
                   "claim");
    }

    ~GpiodRequest() override { gpiod_line_release_bulk(&lines_); }

    void set(Word levels) override
    {
        checkGpiod(gpiod_line_set_value_bulk(&lines_, valuesOf(levels).data()), "set");
    }

    Word get() override
    {
        Values values{};
        checkGpiod(gpiod_line_get_value_bulk(&lines_, values.data()), "read");
        Word levels = 0;
        for (unsigned bit = 0; bit < lines_.num_lines; ++bit)
            levels |= static_cast<Word>(values[bit]) << bit;
        return levels;
    }

    void makeInputs() override { checkGpiod(gpiod_line_set_direction_input_bulk(&lines_), "turn"); }

    void makeOutputs(Word levels) override
    {
        checkGpiod(gpiod_line_set_direction_output_bulk(&lines_, valuesOf(levels).data()), "turn");
    }

    int eventFd() override { return gpiod_line_event_get_fd(lines_.lines[0]); }

private:
    std::shared_ptr<gpiod_chip> chip_; // owns the lines
    gpiod_line_bulk lines_{};
};

class GpiodChip final : public GpioChip
{
public:
    explicit GpiodChip(gpiod_chip *chip) : chip_(chip, gpiod_chip_close) {}

    std::string label() const override { return gpiod_chip_label(chip_.get()); }
    int lineCount() const override { return static_cast<int>(gpiod_chip_num_lines(chip_.get())); }

    std::optional<int> findLine(const std::string &name) const override
    {
        gpiod_line *line = gpiod_chip_find_line(chip_.get(), name.c_str());
        if (!line)
            return {};
        return static_cast<int>(gpiod_line_offset(line));
    }

    std::optional<std::string> consumer(int offset) const override
    {
        gpiod_line *line = gpiod_chip_get_line(chip_.get(), offset);
        checkGpiod(line ? 0 : -1, "find");
        if (!gpiod_line_is_used(line))
            return {};
        const char *name = gpiod_line_consumer(line);
        return name ? name : "kernel";
    }

    std::unique_ptr<LineRequest> request(std::span<const int> lines, LineMode mode) override
    {
        return std::make_unique<GpiodRequest>(chip_, lines, mode);
    }

private:
    std::shared_ptr<gpiod_chip> chip_;
};

} // namespace

std::string gpiodVersion()
{
    return gpiod_version_string();
}

std::unique_ptr<GpioChip> openGpioChip(const std::string &path)
{
    gpiod_chip *chip = gpiod_chip_open(path.c_str());
    if (!chip)
        throw cannotOpenGpioChip(path);
    return std::make_unique<GpiodChip>(chip);
}

} // namespace ssd
