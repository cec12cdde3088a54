#include "source/file_source.h"

#include <fcntl.h>
#include <unistd.h>

#include <fmt/core.h>

#include "base/names.h"
#include "source/xwd.h"

namespace ssdfb
{

namespace
{

/// Xvfb could not open a file that another user had made for it.
bool belongsToXvfb(std::string_view path)
{
    return path.substr(path.rfind('/') + 1).starts_with("Xvfb_screen");
}

} // namespace

FileSource::FileSource(const std::string &path, const SourceSettings &settings,
                       const SourceContext &context)
    : PolledSource(path, settings, context),
      rawSize_(context.size), raw_{layoutOf(settings.format), 0,
                                   layoutOf(settings.format).bytes(context.size.width)},
      mayCreate_(!belongsToXvfb(path))
{
    try {
        create();
    } catch (const ssd::SystemError &) {
        // Each poll tries again, and reports.
    }
}

void FileSource::create()
{
    if (!mayCreate_)
        return;
    const ssd::UniqueFd file(
        open(path().c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE));
    if (!file && errno != EEXIST)
        throw ssd::SystemError("cannot create it",
                               "make the file, or a folder for it that ssdfbd may write to");
    mayCreate_ = false;
    if (file && ftruncate(file.get(), static_cast<off_t>(raw_.end(rawSize_))) != 0)
        throw ssd::SystemError("cannot give it the size of a frame");
}

SourceEvent FileSource::poll()
{
    create();
    // O_NONBLOCK, for a FIFO would wait for its writer.
    ssd::UniqueFd file(open(path().c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    struct stat now = {};
    if (!file || fstat(file.get(), &now) != 0) {
        const int code = errno;
        file_ = {};
        throw ssd::SystemError(
            "cannot open it",
            code == EACCES ? "let ssdfbd's user read it" : "waiting for it to appear", code);
    }
    if (!S_ISREG(now.st_mode))
        throw ssd::Error("not a regular file; a device needs type = fbdev or drm, and a stream "
                         "goes to 'ssdfb play'");

    const bool replaced =
        file_ && (now.st_dev != identity_.st_dev || now.st_ino != identity_.st_ino);
    file_ = std::move(file);
    identity_ = now;

    SourceEvent event = showContents(now.st_size);
    if (replaced)
        logOnce("replaced by another file; showing that");
    return event;
}

SourceEvent FileSource::showContents(std::uint64_t length)
{
    if (const auto xwd = readXwdHeader(file_)) {
        if (const std::uint64_t needed = xwd->raster.end(xwd->size); length < needed)
            throw ssd::Error(fmt::format("truncated: it has {} bytes, and its XWD picture needs "
                                         "{}; waiting for the rest",
                                         length, needed));
        return show({xwd->size, xwd->raster.layout}, FilePicture(file_, xwd->raster));
    }
    if (const std::uint64_t needed = raw_.end(rawSize_); length != needed)
        throw ssd::Error(fmt::format("{}: it has {} bytes, and a {}x{} {} frame has {}; write a "
                                     "whole frame of that size and format",
                                     length < needed ? "truncated" : "too long", length,
                                     rawSize_.width, rawSize_.height,
                                     ssd::nameOf(formatFor(raw_.layout)), needed));
    return show({rawSize_, raw_.layout}, FilePicture(file_, raw_));
}

} // namespace ssdfb
