#pragma once

#include "pixel/bitmap.hpp"
#include "pixel/format.hpp"

namespace lcdfb::pixel {

/// Turns a picture into another, which already has the turned sides. Nothing is allocated.
void rotate(const Bitmap& picture, Rotation rotation, Bitmap& turned);

/// Writes row `y` of a picture that is `height` rows high to where it belongs in `turned`.
void place_row(std::span<const std::uint8_t> row, int y, int height, Rotation rotation, Graymap& turned);

}  // namespace lcdfb::pixel
