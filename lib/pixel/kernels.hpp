#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "pixel/pages.hpp"

// The inner loops of lib/pixel. There is one set for each instruction set, and all give the same bits.
namespace lcdfb::pixel {

/// Each colour's share of luminance, in 256ths. Vector code must not see the values: GCC would turn each
/// multiplication into shifts and additions, which are slower.
extern const std::uint16_t red_weight;
extern const std::uint16_t green_weight;
extern const std::uint16_t blue_weight;

/// The least luminance that is blank, for each of eight columns in turn.
using Thresholds = std::array<std::uint8_t, 8>;

/// Packs up to eight pixels into a byte.
[[gnu::always_inline]] inline std::uint8_t pack_darker(const std::uint8_t* luminance, std::size_t count,
                                                       const Thresholds& thresholds) {
    unsigned byte = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) {
        byte = byte * 2 + (luminance[i] < thresholds[i] ? 1 : 0);
    }
    return byte << (8 - count);
}

/// The level of a luminance: the darker of the two around it if it is less than `threshold` 255ths from that.
constexpr int level_of(int luminance, int threshold, int darkest) {
    return darkest - static_cast<int>(static_cast<unsigned>(luminance * darkest + 255 - threshold) / 255);
}

/// Error diffusion takes a band of this many rows at once.
inline constexpr int band_rows = 8;
/// Diffusion may read this many elements before and after its luminance and its errors.
inline constexpr std::size_t band_margin = 80;

/// Rows for Floyd-Steinberg dithering.
struct DiffusionBand {
    const std::uint8_t* luminance;  ///< band_rows rows of `width` bytes, whatever `height` is.
    std::size_t width;
    int height;
    std::int16_t* errors;  ///< Those of the row above, 0 in the margins. A full band leaves its last row's.
    std::uint8_t* bits;    ///< The packed rows to write.
};

struct Kernels {
    const char* name;
    void (*rgb565_luminance)(const std::uint8_t* pixels, std::size_t count, std::uint8_t* luminance);
    void (*xrgb8888_luminance)(const std::uint8_t* pixels, std::size_t count, std::uint8_t* luminance);
    /// Packs rows of `width` pixels, the first of which is a picture's row 0, 8, 16 and so on.
    void (*threshold)(const std::uint8_t* luminance, std::size_t width, int height,
                      const std::array<Thresholds, 8>& thresholds, std::uint8_t* bits);
    /// Gives level_of() each pixel of a row.
    void (*quantise)(const std::uint8_t* luminance, std::size_t width, const Thresholds& thresholds,
                     int darkest, std::uint8_t* levels);
    void (*diffuse)(const DiffusionBand& band);
    void (*rows_to_page)(const PageRows& rows, std::size_t width, std::uint8_t* columns);
    /// The last bit of the last byte becomes the first bit of the first.
    void (*reverse_bits)(const std::uint8_t* bytes, std::size_t size, std::uint8_t* reversed);
    Difference (*compare)(const std::uint8_t* before, const std::uint8_t* after, std::size_t size);
    /// For each shift, counts the rows y with after[y] == before[y + shift].
    void (*count_matches)(const std::uint32_t* before, const std::uint32_t* after, std::size_t rows,
                          std::size_t shifts, std::uint32_t* counts);
};

/// Portable C++, which any processor runs.
extern const Kernels plain_kernels;

/// Every set that this processor can run: the fastest first, the plain one last.
std::vector<const Kernels*> available_kernels();

/// The set in use: the fastest, unless a test or a benchmark has chosen another.
const Kernels& kernels();
void use_kernels(const Kernels& chosen);

}  // namespace lcdfb::pixel
