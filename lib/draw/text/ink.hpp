#pragma once

#include <algorithm>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// Lays ink over an image, so that the darker shade wins. It clips at the edges.
inline void darken(Image& image, int left, int top, const Image& ink) {
    for (int y = std::max(0, -top); y < std::min(ink.height, image.height - top); ++y) {
        for (int x = std::max(0, -left); x < std::min(ink.width, image.width - left); ++x) {
            std::uint8_t& shade = image.row(top + y)[left + x];
            shade = std::min(shade, ink.row(y)[x]);
        }
    }
}

/// The smallest rectangle around all that is not white. It has no width if there is nothing.
inline Rect ink_bounds(const Image& image) {
    int left = image.width;
    int top = image.height;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            if (image.row(y)[x] != white) {
                left = std::min(left, x);
                top = std::min(top, y);
                right = std::max(right, x + 1);
                bottom = y + 1;
            }
        }
    }
    return right == 0 ? Rect{} : Rect{left, top, right - left, bottom - top};
}

}  // namespace lcdfb::draw
