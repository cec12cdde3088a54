#pragma once

#include <sys/stat.h>

#include "source/polled_source.h"

namespace ssdfb
{

/// A raw frame or an XWD file. It is opened by name at each poll, and so may be replaced at will.
class FileSource final : public PolledSource
{
public:
    FileSource(const std::string &path, const SourceSettings &settings,
               const SourceContext &context);

private:
    SourceEvent poll() override;
    /// Makes a black raw frame if there is no file, and there has been none.
    void create();
    SourceEvent showContents(std::uint64_t length);

    ssd::Size rawSize_;
    Raster raw_;
    bool mayCreate_;
    ssd::UniqueFd file_; ///< stays open, so that no new file can take its inode number
    struct stat identity_ = {};
};

} // namespace ssdfb
