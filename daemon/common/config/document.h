// One file's lines, matched with the tables of keys.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/diagnostics.h"
#include "config/file.h"
#include "config/keys.h"

namespace ssdfb::config
{

struct Entry {
    const Section *section;
    const Key *key;
    Place place;
    /// Empty where the line has been reported as wrong: the key was meant, but its value is in
    /// doubt.
    std::optional<std::string> value;

    std::string setting() const; ///< "panel.width", as in ssd::Problem
    std::string label() const;   ///< "[panel] width"
};

struct Header {
    const Section *section;
    Place place;
};

/// A line of [timing] in a datasheet's words, such as "htotal = 1056".
struct Term {
    std::string name;
    std::string value;
    Place place;
};

struct Document {
    std::vector<Header> headers;
    std::vector<Entry> entries; ///< one for a key at most; each value is known to parse
    std::vector<Term> terms;

    const Entry *find(std::string_view setting) const;
    const Header *findHeader(std::string_view section) const;
};

/// What the entries say, unchecked.
Config configOf(const Document &document);

enum class Role { Config, Preset };

/// Reports each line that is wrong by itself. The result refers to `file`'s path.
Document readDocument(const File &file, Role role, Diagnostics &report);

} // namespace ssdfb::config
