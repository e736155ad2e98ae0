#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// Lets GoogleTest show an image that differs.
inline void PrintTo(const Image& image, std::ostream* out) {
    for (std::size_t index = 0; index < image.pixels.size(); ++index) {
        const std::uint8_t shade = image.pixels[index];
        *out << (index % image.width == 0 ? "\n" : "") << (shade == black ? '#' : shade == white ? '.' : '+');
    }
}

}  // namespace lcdfb::draw

namespace lcdfb::test {

/// An image from rows in which # is black, + is grey and anything else white.
inline draw::Image drawing(const std::vector<std::string>& rows) {
    draw::Image image{{static_cast<int>(rows.at(0).size()), static_cast<int>(rows.size())}};
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            image.row(y)[x] = rows[y][x] == '#' ? draw::black : rows[y][x] == '+' ? 128 : draw::white;
        }
    }
    return image;
}

}  // namespace lcdfb::test
