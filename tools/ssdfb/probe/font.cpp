#include "probe/font.h"

#include <array>
#include <string_view>

namespace ssdfb::diagnosis
{
namespace
{

struct Strip {
    std::string_view letters;
    std::array<std::string_view, glyphSize.height> rows;
};

constexpr Strip strips[] = {
    {"ABCDEFGHILMNOPR",
     {" ###  ####   #### ####  ##### #####  #### #   #  ###  #     #   # #   #  ###  ####  #### ",
      "#   # #   # #     #   # #     #     #     #   #   #   #     ## ## ##  # #   # #   # #   #",
      "#   # #   # #     #   # #     #     #     #   #   #   #     # # # ##  # #   # #   # #   #",
      "##### ####  #     #   # ####  ####  #  ## #####   #   #     # # # # # # #   # ####  #### ",
      "#   # #   # #     #   # #     #     #   # #   #   #   #     #   # #  ## #   # #     # #  ",
      "#   # #   # #     #   # #     #     #   # #   #   #   #     #   # #  ## #   # #     #  # ",
      "#   # ####   #### ####  ##### #      #### #   #  ###  ##### #   # #   #  ###  #     #   #"}},
    {"TUWYx0123456789",
     {"##### #   # #   # #   #        ###    #    ###  ####  #   # #####  ###  #####  ###   ### ",
      "  #   #   # #   # #   #       #   #  ##   #   #     # #   # #     #         # #   # #   #",
      "  #   #   # #   #  # #  #   # #   #   #       #     # #   # ####  #         # #   # #   #",
      "  #   #   # # # #   #    # #  #   #   #      #   ###  #####     # ####     #   ###   ####",
      "  #   #   # # # #   #     #   #   #   #     #       #     #     # #   #   #   #   #     #",
      "  #   #   # ## ##   #    # #  #   #   #    #        #     # #   # #   #   #   #   #     #",
      "  #    ###  #   #   #   #   #  ###   ###  ##### ####      #  ###   ###    #    ###   ### "}},
};

} // namespace

bool glyphHasDot(char letter, int x, int y)
{
    for (const auto &[letters, rows] : strips)
        if (const std::size_t at = letters.find(letter); at != std::string_view::npos)
            return rows.at(y).at(at * (glyphSize.width + 1) + x) == '#';
    return false;
}

} // namespace ssdfb::diagnosis
