#include "config/document.h"

#include <algorithm>

#include <fmt/format.h>

#include "config/datasheet_timing.h"
#include "config/gpio_lines.h"
#include "config/syntax.h"

namespace ssdfb::config
{

namespace
{

/// What modules print beside their pins, and what other drivers call our keys.
constexpr std::pair<std::string_view, std::string_view> otherWords[] = {
    {"rs", "dc"},           {"d/c", "dc"},         {"cd", "dc"},           {"a0", "dc"},
    {"rw", "wr"},           {"e", "rd"},           {"rst", "reset"},       {"rest", "reset"},
    {"led", "backlight"},   {"bl", "backlight"},   {"led_a", "backlight"}, {"wsync", "te"},
    {"rotation", "rotate"}, {"buswidth", "width"}, {"controller", "chip"}, {"bpp", "depth"},
    {"hactive", "width"},   {"vactive", "height"}, {"xtal", "crystal"},    {"osc", "crystal"},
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
        if (!key && section_ && section_->name == "timing" && isDatasheetTerm(statement.name)) {
            if (!statement.mistake)
                document_.terms.push_back({statement.name, statement.plainValue(), place});
            return;
        }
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
        if (entry.section->name == "pins" && !entry.key->verbatim && entry.key->name != "data" &&
            entry.key->name != "address") {
            if (const auto tie = tieOf(value))
                return untied(entry, value, *tie);
        }
        try {
            Config scratch;
            entry.key->read(scratch, value);
        } catch (const BadValue &bad) {
            const auto range = entry.section->name == "timing"
                                   ? adviceOnRange(entry.key->name, value)
                                   : std::nullopt;
            diagnostics_.error(entry.place, entry.label() + ": " + range.value_or(bad.what()));
            return std::nullopt;
        }
        if (entry.key->verbatim && !statement.inQuotes && value.find(';') != std::string::npos) {
            diagnostics_.warning(entry.place,
                                 entry.label() + ": the ; is read as part of " + excerpt(value) +
                                     "; put a blank before a comment, or quotes around a name");
        }
        return value;
    }

    /// For a control line that goes to no GPIO.
    std::optional<std::string> untied(const Entry &entry, const std::string &value, Tie tie)
    {
        const auto name = entry.key->name;
        const auto subject = entry.label() + ": " + excerpt(value);
        const Tie needed = name == "rd" || name == "reset" ? Tie::High
                           : name == "cs"                  ? Tie::Low
                                                           : Tie::Open;
        const auto *level = needed == Tie::High ? "3.3 V" : "GND";
        if (needed != Tie::Open && tie != Tie::Open && tie != needed) {
            diagnostics_.error(entry.place,
                               fmt::format("{} is the wrong level; tie that pin to {}, "
                                           "and write {} = none",
                                           subject, level, name));
            return std::nullopt;
        }
        diagnostics_.warning(
            entry.place,
            fmt::format("{} is no GPIO; leave a tied or unconnected line out, or write {} = none{}",
                        subject, name,
                        needed == Tie::Open ? "" : fmt::format(". That pin must be at {}", level)));
        return "none";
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
        if (isDatasheetTerm(statement.name) && statement.name.find("rate") == std::string::npos)
            return unknown + "move it to [timing]";
        return unknown +
               (section_->keys.empty() ? "remove it" : "use " + alternatives(section_->keyNames()));
    }

    Diagnostics &diagnostics_;
    Document document_;
    std::vector<Entry> meant_;
    const Section *section_ = nullptr;
    bool afterHeader_ = false;
};

/// A modeline is pasted as it stands: with no = and with its name in quotes.
Statement parseLineOrModeline(std::string_view line)
{
    Statement statement = parseLine(line);
    if (statement.kind != Statement::Kind::Assignment || statement.name != "modeline")
        return statement;
    std::string text = plain(line).substr(statement.name.size());
    std::ranges::replace_if(
        text, [](char c) { return c == '"' || c == '=' || c == ':'; }, ' ');
    return {statement.kind, statement.name, text};
}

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

Config configOf(const Document &document)
{
    Config config;
    for (const auto &entry : document.entries) {
        if (entry.value)
            entry.key->read(config, *entry.value);
    }
    return config;
}

Document readDocument(const File &file, Role role, Diagnostics &report)
{
    DocumentReader reader(report);
    Place place{file.path, 0, role == Role::Preset};
    for (const auto &line : linesOf(file)) {
        if (report.full())
            break;
        ++place.line;
        reader.read(parseLineOrModeline(line), place);
    }
    return reader.finish();
}

} // namespace ssdfb::config
