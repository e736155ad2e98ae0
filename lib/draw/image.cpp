#include "draw/image.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::draw {

void Image::fill(int left, int top, Size area, std::uint8_t shade) {
    const int from = std::clamp(left, 0, width);
    const int to = std::clamp(left + area.width, from, width);
    for (int y = std::max(top, 0); y < std::min(top + area.height, height); ++y) {
        std::fill(row(y) + from, row(y) + to, shade);
    }
}

void Image::paste(int left, int top, const Image& part) {
    for (int y = 0; y < part.height; ++y) {
        std::copy_n(part.row(y), part.width, row(top + y) + left);
    }
}

Image negative(Image image) {
    for (std::uint8_t& shade : image.pixels) {
        shade = white - shade;
    }
    return image;
}

bool swaps_sides(Orientation orientation) {
    return orientation >= Orientation::transpose;
}

Orientation turn_by(int degrees) {
    using enum Orientation;
    return std::array{upright, clockwise, half_turn, anticlockwise}.at((degrees + 360) / 90 % 4);
}

Size oriented(Size size, Orientation orientation) {
    return swaps_sides(orientation) ? Size{size.height, size.width} : size;
}

Image oriented(Image image, Orientation orientation) {
    using enum Orientation;
    if (orientation == upright) {
        return image;
    }
    const bool swapped = swaps_sides(orientation);
    const bool both = orientation == half_turn || orientation == transverse;
    const bool from_right = both || orientation == flip_x || orientation == anticlockwise;
    const bool from_bottom = both || orientation == flip_y || orientation == clockwise;
    Image result{oriented(image.size(), orientation)};
    for (int y = 0; y < image.height; ++y) {
        const std::uint8_t* source = image.row(from_bottom ? image.height - 1 - y : y);
        for (int x = 0; x < image.width; ++x) {
            (swapped ? result.row(x)[y] : result.row(y)[x]) = source[from_right ? image.width - 1 - x : x];
        }
    }
    return result;
}

}  // namespace lcdfb::draw
