#include "play.h"

#include <fstream>

#include <fmt/core.h>

#include "base/system.h"
#include "base/text.h"
#include "image/png.h"
#include "internal/simulation.h"
#include "terminal.h"

namespace ssdfb
{
namespace
{

/// Raw frames from a file or a pipe.
class FrameReader
{
public:
    FrameReader(const std::string &path, ssd::Size size)
        : name_(path == "-" ? "standard input" : ssd::inQuotes(path)), in_(openInput(path)),
          size_(size), bytes_(size.area() * ssd::bytesPerPixel(ssd::PixelFormat::Rgb565))
    {
    }

    std::optional<ssd::Frame> next()
    {
        in_->read(reinterpret_cast<char *>(bytes_.data()), std::ssize(bytes_));
        if (in_->bad())
            throw ssd::SystemError("cannot read " + name_);
        if (in_->gcount() == 0 && count_ > 0)
            return {};
        if (in_->gcount() < std::ssize(bytes_))
            throw ssd::Error(fmt::format("{} ends {} bytes into frame {}; each frame must be {}x{} "
                                         "pixels of RGB565, which is {} bytes",
                                         name_, in_->gcount(), count_ + 1, size_.width,
                                         size_.height, bytes_.size()));
        ++count_;
        return ssd::Frame{bytes_, size_};
    }

    std::uint64_t count() const { return count_; }

private:
    std::string name_;
    std::unique_ptr<std::istream> in_;
    ssd::Size size_;
    std::vector<std::byte> bytes_;
    std::uint64_t count_ = 0;
};

class Recording
{
public:
    explicit Recording(const std::string &path) : name_(ssd::inQuotes(path))
    {
        if (path.empty())
            return;
        file_.open(path, std::ios::binary);
        check();
    }

    std::ostream *stream() { return file_.is_open() ? &file_ : nullptr; }

    void check()
    {
        if (file_.is_open() ? !file_.flush() : file_.fail())
            throw ssd::SystemError("cannot write " + name_);
    }

private:
    std::string name_;
    std::ofstream file_;
};

void printCosts(std::uint64_t frames, const ssd::Statistics &first, const ssd::Statistics &all)
{
    fmt::print("frames: {}\nbus cycles: {}\npixels sent: {}\nbus time: {}\n", frames, all.cycles,
               all.pixels, ssd::inWords(ssd::Picoseconds(all.busTime)));
    fmt::print("first frame: {} cycles\n", first.cycles);
    if (frames > 1)
        fmt::print("each later frame: {:.1f} cycles\n",
                   static_cast<double>(all.cycles - first.cycles) /
                       static_cast<double>(frames - 1));
}

template <typename Shown>
void showAll(ssd::Panel &panel, ssd::Frame first, FrameReader &frames, Shown shown)
{
    panel.show(first);
    shown();
    const ssd::Statistics afterFirst = panel.statistics();
    while (const auto frame = frames.next()) {
        panel.show(*frame);
        shown();
    }
    printCosts(frames.count(), afterFirst, panel.statistics());
}

void playOnSimulator(const PlayOptions &options, const Config &config, ssd::Frame first,
                     FrameReader &frames)
{
    Recording trace(options.trace);
    Recording vcd(options.vcd);
    const auto board = boardFor(config);
    board->traceTo(trace.stream());
    board->recordTo(vcd.stream());

    showAll(*ssd::openPanel(config.settings, logToTerminal, *board), first, frames, [&] {
        if (config.simPng)
            writePng(*config.simPng, board->glass());
    });

    board->traceTo(nullptr);
    board->recordTo(nullptr);
    trace.check();
    vcd.check();
    if (!options.png.empty())
        writePng(options.png, board->glass());
    printBrokenRules(board->violations());
}

} // namespace

void runPlay(const PlayOptions &options)
{
    const Config config = loadAndWarn(options.config);
    const bool simulated = config.settings.bus.port == ssd::PortType::Sim;
    for (const std::string &output : {options.trace, options.vcd, options.png}) {
        if (!output.empty() && !simulated)
            throw ssd::Error("only the simulator can be recorded; for --trace, --vcd and --png, "
                             "set port = sim in [bus]");
    }
    // The two pictures may share a file.
    for (const std::string &png : {options.png, config.simPng.value_or("")})
        protectFiles(config, options.frames, {options.trace, options.vcd, png});

    FrameReader frames(options.frames, ssd::frameSize(config.settings));
    const ssd::Frame first = *frames.next();
    if (simulated)
        playOnSimulator(options, config, first, frames);
    else
        showAll(*ssd::openPanel(config.settings, logToTerminal), first, frames, [] {});
}

} // namespace ssdfb
