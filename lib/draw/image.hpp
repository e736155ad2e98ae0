#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "draw/geometry.hpp"

namespace lcdfb::draw {

inline constexpr std::uint8_t black = 0;
inline constexpr std::uint8_t white = 255;

using ByteSpan = std::span<const std::uint8_t>;

/// Grey pixels as in `gray8`: black is a dark pixel, and white is blank glass.
struct Image {
    Image() = default;
    explicit Image(Size size, std::uint8_t shade = white)
        : width{size.width}, height{size.height}, pixels(static_cast<std::size_t>(width) * height, shade) {}

    Size size() const { return {width, height}; }
    std::uint8_t* row(int y) { return pixels.data() + static_cast<std::size_t>(y) * width; }
    const std::uint8_t* row(int y) const { return pixels.data() + static_cast<std::size_t>(y) * width; }
    bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
    /// Clips at the edges.
    void fill(int left, int top, Size area, std::uint8_t shade);
    /// Copies another image, which must lie within this one.
    void paste(int left, int top, const Image& part);

    bool operator==(const Image&) const = default;

    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;
};

/// How a stored image must be turned to stand upright. The values are EXIF's.
enum class Orientation {
    upright = 1,
    flip_x,
    half_turn,
    flip_y,
    transpose,
    clockwise,
    transverse,
    anticlockwise
};

Image negative(Image image);

bool swaps_sides(Orientation orientation);
/// For 0, 90, 180 or 270 degrees clockwise; a negative angle turns back.
Orientation turn_by(int degrees);
Size oriented(Size size, Orientation orientation);
Image oriented(Image image, Orientation orientation);

/// BT.601's weights, as in JPEG.
constexpr std::uint8_t luminance(unsigned red, unsigned green, unsigned blue) {
    return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

constexpr std::uint8_t blend(unsigned shade, unsigned alpha, unsigned background) {
    return (shade * alpha + background * (255 - alpha) + 127) / 255;
}

}  // namespace lcdfb::draw
