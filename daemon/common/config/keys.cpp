#include "config/keys.h"

#include <algorithm>

namespace ssdfb::config
{

namespace
{

template <typename Row>
const Row *findByName(const std::vector<Row> &rows, std::string_view name)
{
    const auto row =
        std::find_if(rows.begin(), rows.end(), [&](const Row &r) { return r.name == name; });
    return row == rows.end() ? nullptr : &*row;
}

} // namespace

const Key *Section::find(std::string_view key) const
{
    return findByName(keys, key);
}

Names Section::keyNames() const
{
    Names names;
    for (const auto &key : keys)
        names.push_back(key.name);
    return names;
}

const std::vector<Section> &sections()
{
    static const std::vector<Section> all = {
        panelSection(),     timingSection(),  busSection(),     pinsSection(),
        backlightSection(), ssd1289Section(), ssd196xSection(), ssd190xSection(),
        touchSection(),     sourceSection(),  serviceSection(), simSection(),
    };
    return all;
}

const Section *findSection(std::string_view name)
{
    return findByName(sections(), name);
}

} // namespace ssdfb::config
