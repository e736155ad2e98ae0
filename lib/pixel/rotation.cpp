#include "pixel/rotation.hpp"

#include <algorithm>
#include <array>

#include "pixel/converter.hpp"
#include "pixel/pages.hpp"

namespace lcdfb::pixel {
namespace {

/// Eight rows of the picture, as a page, are one byte of each row of the turned picture.
void turn_on_side(const Bitmap& picture, bool clockwise, Bitmap& turned) {
    const int width = picture.width();
    const int height = picture.height();
    const auto stride = static_cast<std::ptrdiff_t>(turned.stride());
    const std::ptrdiff_t step = clockwise ? stride : -stride;
    std::uint8_t* const first_row = turned.row(clockwise ? 0 : width - 1).data();
    constexpr int chunk = 1024;
    std::array<std::uint8_t, chunk> columns;
    for (int byte = 0; byte < stride; ++byte) {
        for (int left = 0; left < width; left += chunk) {
            PageRows rows{};
            for (int x = 8 * byte; x < std::min(8 * byte + 8, height); ++x) {
                rows[7 - x % 8] = picture.row(clockwise ? height - 1 - x : x).data() + left / 8;
            }
            const int count = std::min(chunk, width - left);
            rows_to_page(rows, std::span{columns}.first(count));
#pragma GCC unroll 4
            for (int i = 0; i < count; ++i) {
                first_row[(left + i) * step + byte] = columns[i];
            }
        }
    }
}

}  // namespace

void rotate(const Bitmap& picture, Rotation rotation, Bitmap& turned) {
    if (rotation == Rotation::none || picture.bytes().empty()) {
        std::ranges::copy(picture.bytes(), turned.bytes().begin());
    } else if (swaps_sides(rotation)) {
        turn_on_side(picture, rotation == Rotation::quarter, turned);
    } else if (picture.width() % 8 == 0) {
        // Without padding, the picture is one long row.
        mirror_row(picture.bytes(), picture.width() * picture.height(), turned.bytes());
    } else {
        for (int y = 0; y < picture.height(); ++y) {
            mirror_row(picture.row(y), picture.width(), turned.row(picture.height() - 1 - y));
        }
    }
}

void place_row(std::span<const std::uint8_t> row, int y, int height, Rotation rotation, Graymap& turned) {
    const auto width = static_cast<int>(row.size());
    if (rotation == Rotation::none) {
        std::ranges::copy(row, turned.row(y).begin());
    } else if (rotation == Rotation::half) {
        std::ranges::reverse_copy(row, turned.row(height - 1 - y).begin());
    } else {
        const bool clockwise = rotation == Rotation::quarter;
        std::uint8_t* const column = turned.bytes().data() + (clockwise ? height - 1 - y : y);
        for (int x = 0; x < width; ++x) {
            column[(clockwise ? x : width - 1 - x) * height] = row[x];
        }
    }
}

Bitmap rotated(const Bitmap& picture, Rotation rotation) {
    const bool swap = swaps_sides(rotation);
    Bitmap turned{swap ? picture.height() : picture.width(), swap ? picture.width() : picture.height()};
    rotate(picture, rotation, turned);
    return turned;
}

Graymap rotated(const Graymap& picture, Rotation rotation) {
    const bool swap = swaps_sides(rotation);
    Graymap turned{swap ? picture.height() : picture.width(), swap ? picture.width() : picture.height(),
                   picture.levels()};
    for (int y = 0; y < picture.height(); ++y) {
        place_row(picture.row(y), y, picture.height(), rotation, turned);
    }
    return turned;
}

}  // namespace lcdfb::pixel
