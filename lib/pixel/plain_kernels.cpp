#include <algorithm>

#include "pixel/diffusion.hpp"
#include "pixel/kernels.hpp"

namespace lcdfb::pixel {

// From BT.601. They sum to 256, so a grey keeps its value.
const std::uint16_t red_weight = 77;
const std::uint16_t green_weight = 150;
const std::uint16_t blue_weight = 29;

namespace plain {
namespace {

std::uint8_t weigh(int red, int green, int blue) {
    return (red_weight * red + green_weight * green + blue_weight * blue + 128) >> 8;
}

void rgb565_luminance(const std::uint8_t* pixels, std::size_t count, std::uint8_t* luminance) {
    for (std::size_t i = 0; i < count; ++i) {
        const int pixel = pixels[2 * i] | pixels[2 * i + 1] << 8;
        const int red = pixel >> 11;
        const int green = pixel >> 5 & 63;
        const int blue = pixel & 31;
        luminance[i] = weigh(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2);
    }
}

void xrgb8888_luminance(const std::uint8_t* pixels, std::size_t count, std::uint8_t* luminance) {
    for (std::size_t i = 0; i < count; ++i) {
        luminance[i] = weigh(pixels[4 * i + 2], pixels[4 * i + 1], pixels[4 * i]);
    }
}

void threshold(const std::uint8_t* luminance, std::size_t width, int height,
               const std::array<Thresholds, 8>& thresholds, std::uint8_t* bits) {
    for (int y = 0; y < height; ++y, luminance += width) {
        const Thresholds row = thresholds[y % 8];
        std::size_t x = 0;
        for (; x + 8 <= width; x += 8) {
            *bits++ = pack_darker(luminance + x, 8, row);
        }
        if (x < width) {
            *bits++ = pack_darker(luminance + x, width - x, row);
        }
    }
}

void quantise(const std::uint8_t* luminance, std::size_t width, const Thresholds& thresholds, int darkest,
              std::uint8_t* levels) {
    for (std::size_t x = 0; x < width; ++x) {
        levels[x] = level_of(luminance[x], thresholds[x % 8], darkest);
    }
}

void diffuse(const DiffusionBand& band) {
    const std::size_t stride = (band.width + 7) / 8;
    for (int y = 0; y < band.height; ++y) {
        std::uint8_t* bits = band.bits + y * stride;
        unsigned recent = 0;
        diffuse_row(band.luminance + y * band.width, band.width, band.errors, [&](std::size_t x, int value) {
            // Arithmetic, since no processor can predict a branch on this.
            const int dark = (value - 128) >> 31;
            recent = recent * 2 - dark;
            bits[x / 8] = recent;
            return ~dark & 255;
        });
        bits[stride - 1] <<= -band.width & 7;
    }
}

/// Bit j of byte i becomes bit i of byte j, by swapping ever larger squares across the diagonal.
std::uint64_t transposed(std::uint64_t square) {
    const auto swap = [&square](int distance, std::uint64_t mask) {
        const std::uint64_t differing = (square ^ square >> distance) & mask;
        square ^= differing ^ differing << distance;
    };
    swap(7, 0x00AA00AA00AA00AA);
    swap(14, 0x0000CCCC0000CCCC);
    swap(28, 0x00000000F0F0F0F0);
    return square;
}

void rows_to_page(const PageRows& rows, std::size_t width, std::uint8_t* columns) {
    for (std::size_t x = 0; x < width; x += 8) {
        std::uint64_t square = 0;
#pragma GCC unroll 8
        for (int y = 0; y < 8; ++y) {
            square |= std::uint64_t{rows[y] != nullptr ? rows[y][x / 8] : 0U} << 8 * y;
        }
        square = transposed(square);
        for (std::size_t column = x; column < std::min(x + 8, width); ++column, square <<= 8) {
            columns[column] = square >> 56;
        }
    }
}

constexpr auto reversed_bytes = [] {
    std::array<std::uint8_t, 256> table{};
    for (int byte = 1; byte < 256; ++byte) {
        table[byte] = table[byte / 2] >> 1 | (byte & 1) << 7;
    }
    return table;
}();

void reverse_bits(const std::uint8_t* bytes, std::size_t size, std::uint8_t* reversed) {
    for (std::size_t i = 0; i < size; ++i) {
        reversed[i] = reversed_bytes[bytes[size - 1 - i]];
    }
}

Difference compare(const std::uint8_t* before, const std::uint8_t* after, std::size_t size) {
    if (std::equal(before, before + size, after)) {
        return {};
    }
    Difference difference{.first = 0, .last = size - 1};
    while (before[difference.first] == after[difference.first]) {
        ++difference.first;
    }
    while (before[difference.last] == after[difference.last]) {
        --difference.last;
    }
    for (std::size_t i = difference.first; i <= difference.last; ++i) {
        difference.count += before[i] != after[i] ? 1 : 0;
    }
    return difference;
}

void count_matches(const std::uint32_t* before, const std::uint32_t* after, std::size_t rows,
                   std::size_t shifts, std::uint32_t* counts) {
    for (std::size_t shift = 0; shift < shifts; ++shift) {
        std::uint32_t count = 0;
#pragma GCC unroll 4
        for (std::size_t y = 0; y < rows; ++y) {
            count += after[y] == before[y + shift] ? 1 : 0;
        }
        counts[shift] = count;
    }
}

}  // namespace
}  // namespace plain

const Kernels plain_kernels{.name = "plain",
                            .rgb565_luminance = plain::rgb565_luminance,
                            .xrgb8888_luminance = plain::xrgb8888_luminance,
                            .threshold = plain::threshold,
                            .quantise = plain::quantise,
                            .diffuse = plain::diffuse,
                            .rows_to_page = plain::rows_to_page,
                            .reverse_bits = plain::reverse_bits,
                            .compare = plain::compare,
                            .count_matches = plain::count_matches};

}  // namespace lcdfb::pixel
