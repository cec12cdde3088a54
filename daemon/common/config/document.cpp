#include "config/document.h"

#include <algorithm>

#include <fmt/format.h>

#include "config/syntax.h"

namespace ssdfb::config
{

namespace
{

/// What modules print beside their pins, and what other drivers call our keys.
constexpr std::pair<std::string_view, std::string_view> otherWords[] = {
    {"rs", "dc"},
    {"d/c", "dc"},
    {"cd", "dc"},
    {"a0", "dc"},
    {"rw", "wr"},
    {"e", "rd"},
    {"rst", "reset"},
    {"rest", "reset"},
    {"led", "backlight"},
    {"bl", "backlight"},
    {"led_a", "backlight"},
    {"wsync", "te"},
    {"rotation", "rotate"},
    {"buswidth", "width"},
    {"controller", "chip"},
    {"bpp", "depth"},
    {"hactive", "width"},
    {"vactive", "height"},
    {"pclk", "pixel_clock"},
    {"clock_frequency", "pixel_clock"},
};

const Key *likelyKey(const Section &section, std::string_view name)
{
    for (const auto &[word, key] : otherWords) {
        if (word == name && section.find(key))
            return section.find(key);
    }
    const auto guess = nearest(name, section.keyNames());
    return guess ? section.find(*guess) : nullptr;
}

class DocumentReader final
{
public:
    explicit DocumentReader(Diagnostics &report) : diagnostics_(report) {}

    void read(const Statement &statement, const Place &place)
    {
        if (statement.mistake)
            diagnostics_.error(place, *statement.mistake);
        if (statement.kind == Statement::Kind::Header)
            readHeader(statement, place);
        else if (statement.kind == Statement::Kind::Assignment)
            readAssignment(statement, place);
    }

    Document finish()
    {
        for (auto &entry : meant_) {
            if (!document_.find(entry.setting()))
                document_.entries.push_back(std::move(entry));
        }
        return std::move(document_);
    }

private:
    void readHeader(const Statement &header, const Place &place)
    {
        afterHeader_ = true;
        section_ = findSection(header.name);
        if (!section_)
            section_ = guessSection(header, place);
        if (!section_)
            return;
        if (const auto *first = document_.findHeader(section_->name)) {
            diagnostics_.warning(
                place, fmt::format("[{}] began on line {} already; the two are read as one",
                                   section_->name, first->place.line));
        } else {
            document_.headers.push_back({section_, place});
        }
    }

    const Section *guessSection(const Statement &header, const Place &place)
    {
        Names names;
        for (const auto &section : sections())
            names.push_back(section.name);
        const auto guess = nearest(header.name, names);
        if (!header.mistake) {
            diagnostics_.error(place, fmt::format("unknown section {}; {}", excerpt(header.name),
                                                  guess ? fmt::format("did you mean [{}]?", *guess)
                                                        : "use " + alternatives(names)));
        }
        return guess ? findSection(*guess) : nullptr;
    }

    void readAssignment(const Statement &statement, const Place &place)
    {
        const Key *key = section_ ? section_->find(statement.name) : nullptr;
        if (!key) {
            const auto advice = placeStrayKey(statement, place);
            // The keys of an unknown section are one mistake with it.
            if (!statement.mistake && (section_ || !afterHeader_))
                diagnostics_.error(place, advice);
            return;
        }

        Entry entry{section_, key, place};
        if (!statement.mistake)
            entry.value = checkedValue(entry, statement);
        if (const auto *first = document_.find(entry.setting())) {
            diagnostics_.error(place,
                               fmt::format("{} is given twice, here and on line {}; remove one",
                                           entry.label(), first->place.line));
        } else {
            document_.entries.push_back(std::move(entry));
        }
    }

    std::optional<std::string> checkedValue(const Entry &entry, const Statement &statement)
    {
        const auto value = entry.key->verbatim ? statement.value : statement.plainValue();
        try {
            Config scratch;
            entry.key->read(scratch, value);
        } catch (const BadValue &bad) {
            diagnostics_.error(entry.place, entry.label() + ": " + bad.what());
            return std::nullopt;
        }
        if (entry.key->verbatim && !statement.inQuotes && value.find(';') != std::string::npos) {
            diagnostics_.warning(entry.place,
                                 entry.label() + ": the ; is read as part of " + excerpt(value) +
                                     "; put a blank before a comment, or quotes around a name");
        }
        return value;
    }

    /// Notes the keys that may be meant, so that they are not also reported as missing.
    std::string placeStrayKey(const Statement &statement, const Place &place)
    {
        std::vector<std::string> homes;
        for (const auto &section : sections()) {
            if (const Key *key = section.find(statement.name)) {
                homes.push_back(fmt::format("[{}]", section.name));
                meant_.push_back({&section, key, place});
            }
        }
        const auto name = excerpt(statement.name);
        const auto home = alternatives({homes.begin(), homes.end()});
        if (!section_) {
            return fmt::format("{} stands before any section; put it under {}", name,
                               homes.empty() ? "one, such as [panel], or remove it" : home);
        }
        if (!homes.empty())
            return fmt::format("{} is no key of [{}]; move it to {}", name, section_->name, home);

        const auto unknown = fmt::format("unknown key {} in [{}]; ", name, section_->name);
        if (const Key *key = likelyKey(*section_, statement.name)) {
            meant_.push_back({section_, key, place});
            return unknown + fmt::format("did you mean {}?", key->name);
        }
        for (const auto &section : sections()) {
            if (const Key *key = likelyKey(section, statement.name))
                return unknown + fmt::format("did you mean {} in [{}]?", key->name, section.name);
        }
        return unknown +
               (section_->keys.empty() ? "remove it" : "use " + alternatives(section_->keyNames()));
    }

    Diagnostics &diagnostics_;
    Document document_;
    std::vector<Entry> meant_;
    const Section *section_ = nullptr;
    bool afterHeader_ = false;
};

} // namespace

std::string Entry::setting() const
{
    return fmt::format("{}.{}", section->name, key->name);
}

std::string Entry::label() const
{
    return fmt::format("[{}] {}", section->name, key->name);
}

const Entry *Document::find(std::string_view setting) const
{
    const auto dot = setting.find('.');
    const auto entry = std::find_if(entries.begin(), entries.end(), [&](const Entry &e) {
        return e.section->name == setting.substr(0, dot) && e.key->name == setting.substr(dot + 1);
    });
    return entry == entries.end() ? nullptr : &*entry;
}

const Header *Document::findHeader(std::string_view section) const
{
    const auto header = std::find_if(headers.begin(), headers.end(),
                                     [&](const Header &h) { return h.section->name == section; });
    return header == headers.end() ? nullptr : &*header;
}

Document readDocument(const File &file, Role role, Diagnostics &report)
{
    DocumentReader reader(report);
    Place place{file.path, 0, role == Role::Preset};
    for (const auto &line : linesOf(file)) {
        if (report.full())
            break;
        ++place.line;
        reader.read(parseLine(line), place);
    }
    return reader.finish();
}

} // namespace ssdfb::config
