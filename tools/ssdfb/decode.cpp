#include "decode.h"

#include <unistd.h>
#include <vector>

#include <fmt/core.h>

#include "base/system.h"
#include "base/text.h"
#include "image/png.h"
#include "internal/simulation.h"
#include "sim/replay.h"
#include "terminal.h"

namespace ssdfb
{
namespace
{

/// A file or a pipe whose start can be looked at before it is read, and which shows its progress.
class Capture final : public std::streambuf
{
public:
    explicit Capture(const std::string &path) : name_(ssd::inQuotes(path)), in_(openInput(path))
    {
        underflow();
    }

    ~Capture() override
    {
        if (onTerminal_ && bytes_ >= progressStep)
            std::fputc('\n', stderr);
    }

    /// A VCD starts with a $keyword, though sigrok may put a line of its own before that.
    bool isVcd() const
    {
        std::string_view start(eback(), egptr());
        start.remove_prefix(std::min(start.find_first_not_of(" \t\r\n\xef\xbb\xbf"), start.size()));
        return start.starts_with('$') || start.starts_with("META ");
    }

private:
    static constexpr std::uint64_t progressStep = 16 << 20;

    int_type underflow() override
    {
        in_->read(block_.data(), std::ssize(block_));
        if (in_->bad())
            throw ssd::SystemError("cannot read " + name_);
        const auto count = static_cast<std::size_t>(in_->gcount());
        setg(block_.data(), block_.data(), block_.data() + count);

        bytes_ += count;
        if (bytes_ % progressStep < count)
            fmt::print(stderr, "read {} MiB{}", bytes_ >> 20, onTerminal_ ? '\r' : '\n');
        return count > 0 ? traits_type::to_int_type(block_.front()) : traits_type::eof();
    }

    std::string name_;
    std::unique_ptr<std::istream> in_;
    std::vector<char> block_ = std::vector<char>(64 << 10);
    std::uint64_t bytes_ = 0;
    bool onTerminal_ = isatty(STDERR_FILENO) != 0;
};

} // namespace

void runDecode(const DecodeOptions &options)
{
    const Config config = loadAndWarn(options.config);
    const ssd::sim::Module module = ssd::simulatedModule(config.settings);
    protectFiles(config, options.trace, {options.png});
    Capture capture(options.trace);
    std::istream in(&capture);

    const bool isVcd = capture.isVcd();
    ssd::sim::CommandLog list;
    if (options.commands || isVcd)
        list = [](std::string_view command) { fmt::print("{}\n", command); };
    const ssd::sim::Replay result = isVcd ? ssd::sim::replayVcd(module, in, options.trace, list)
                                          : ssd::sim::replay(module, in, options.trace, list);

    if (!options.png.empty())
        writePng(options.png, result.glass);
    if (!isVcd)
        fmt::print("frames: {}\n", result.frames);
    fmt::print("bus cycles: {}\n", result.cycles);
    printBrokenRules(result.violations);
    if (result.cycles == 0) {
        const std::string empty = "the recording holds no bus cycle; check how it was made";
        if (options.strict)
            throw ssd::Error(empty);
        logToTerminal(ssd::Severity::Warning, empty);
    }
    if (options.strict && !result.violations.empty())
        throw ssd::Error("a rule of the datasheet was broken, and --strict is set");
}

} // namespace ssdfb
