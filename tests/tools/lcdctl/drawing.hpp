#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "image/picture.hpp"

namespace lcdfb::lcdctl {

/// A picture from rows in which # is black, + is grey and anything else white.
inline Picture drawing(const std::vector<std::string>& rows) {
    Picture picture{{static_cast<int>(rows.at(0).size()), static_cast<int>(rows.size())}};
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            picture.row(y)[x] = rows[y][x] == '#' ? black : rows[y][x] == '+' ? 128 : white;
        }
    }
    return picture;
}

inline void PrintTo(const Picture& picture, std::ostream* out) {
    for (std::size_t index = 0; index < picture.pixels.size(); ++index) {
        const std::uint8_t shade = picture.pixels[index];
        *out << (index % picture.width == 0 ? "\n" : "")
             << (shade == black   ? '#'
                 : shade == white ? '.'
                                  : '+');
    }
}

}  // namespace lcdfb::lcdctl
