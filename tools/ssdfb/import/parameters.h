// What fbtft was told, in the names of fbtft_device's and flexfb's parameters.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "import/draft.h"
#include "import/paste.h"

namespace ssdfb::config
{

/// Each can be taken once, so that what is left is what was not carried over.
class Parameters final
{
public:
    void set(const std::string &name, const std::string &value, Draft &draft);

    std::optional<std::string> take(const std::string &name);
    std::optional<int> takeNumber(const std::string &name);
    bool takeFlag(const std::string &name);

    const std::map<std::string, std::string> &left() const { return values_; }

private:
    std::map<std::string, std::string> values_;
};

/// As the kernel reads a parameter: a leading zero means octal. Throws ssd::Error.
int kernelNumber(std::string_view text, std::string_view parameter);

/// A '#' at the start of a line is either a comment's or a root prompt.
enum class Hash { Comment, Prompt };

// Each reader finds nothing in a text of another kind.

/// modprobe and insmod commands, lines of modprobe.d and /etc/modules, or a kernel command line.
Parameters readModuleLines(const Lines &lines, Hash hash, Draft &draft);
/// The parameters alone, with no module's name.
Parameters readBareParameters(const Lines &lines, Draft &draft);
/// dtoverlay=fbtft and the dtparam lines after it, or the dtoverlay command.
Parameters readOverlayLines(const Lines &lines, Hash hash, Draft &draft);
/// The display's node in the source of a device tree.
Parameters readDeviceTree(const Lines &lines, Draft &draft);

/// Throws ssd::Error unless they tell of one of our chips.
void importParameters(Parameters parameters, Draft &draft);

} // namespace ssdfb::config
