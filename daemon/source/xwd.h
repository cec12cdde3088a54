// The X Window Dump format, in which `Xvfb -fbdir` keeps its screen. See X11/XWDFile.h.
#pragma once

#include <optional>

#include "image/picture.h"

namespace ssdfb
{

struct XwdImage {
    ssd::Size size;
    Raster raster;
};

/// Empty if the file does not begin with an XWD header. Throws ssd::Error for an XWD file whose
/// picture cannot be read.
std::optional<XwdImage> readXwdHeader(const ssd::UniqueFd &file);

} // namespace ssdfb
