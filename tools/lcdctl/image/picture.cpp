#include "image/picture.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::lcdctl {

void Picture::fill(int left, int top, Size area, std::uint8_t shade) {
    const int from = std::clamp(left, 0, width);
    const int to = std::clamp(left + area.width, from, width);
    for (int y = std::max(top, 0); y < std::min(top + area.height, height); ++y) {
        std::fill(row(y) + from, row(y) + to, shade);
    }
}

bool swaps_sides(Orientation orientation) {
    return orientation >= Orientation::transpose;
}

Orientation turn_by(int degrees) {
    using enum Orientation;
    return std::array{upright, clockwise, half_turn, anticlockwise}.at((degrees + 360) / 90 % 4);
}

Picture oriented(Picture picture, Orientation orientation) {
    using enum Orientation;
    if (orientation == upright) {
        return picture;
    }
    const bool swapped = swaps_sides(orientation);
    const bool both = orientation == half_turn || orientation == transverse;
    const bool from_right = both || orientation == flip_x || orientation == anticlockwise;
    const bool from_bottom = both || orientation == flip_y || orientation == clockwise;
    Picture result{swapped ? Size{picture.height, picture.width} : picture.size()};
    for (int y = 0; y < picture.height; ++y) {
        const std::uint8_t* source = picture.row(from_bottom ? picture.height - 1 - y : y);
        for (int x = 0; x < picture.width; ++x) {
            (swapped ? result.row(x)[y] : result.row(y)[x]) = source[from_right ? picture.width - 1 - x : x];
        }
    }
    return result;
}

}  // namespace lcdfb::lcdctl
