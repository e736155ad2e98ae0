#pragma once

#include <ostream>
#include <random>

#include "pixel/bitmap.hpp"

namespace lcdfb::pixel {

/// Lets GoogleTest show a picture that differs.
inline void PrintTo(const Bitmap& picture, std::ostream* out) {
    for (int y = 0; y < picture.height(); ++y) {
        *out << '\n';
        for (int x = 0; x < picture.width(); ++x) {
            *out << (picture.at(x, y) ? '#' : '.');
        }
    }
}

}  // namespace lcdfb::pixel

namespace lcdfb::test {

/// A picture with `dark(x, y)` as its pixels.
template <typename Rule>
pixel::Bitmap painted(int width, int height, Rule dark) {
    pixel::Bitmap picture{width, height};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            picture.set(x, y, dark(x, y));
        }
    }
    return picture;
}

inline pixel::Bitmap border(int width, int height) {
    return painted(width, height,
                   [=](int x, int y) { return x == 0 || y == 0 || x == width - 1 || y == height - 1; });
}

inline pixel::Bitmap noise(int width, int height, std::mt19937& random) {
    return painted(width, height, [&](int, int) { return (random() & 1) != 0; });
}

}  // namespace lcdfb::test
