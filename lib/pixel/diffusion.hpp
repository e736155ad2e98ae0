#pragma once

#include <cstddef>
#include <cstdint>

namespace lcdfb::pixel {

/// Floyd-Steinberg over one row. Each pixel gathers sixteenths of its neighbours' errors:
///
///     1 5 3
///     7 *
///
/// `errors` has those of the row above, with a 0 after them, and takes this row's. `quantise(x, value)` draws
/// a pixel and returns the luminance that it drew. No error exceeds half a step, so black and white stay.
template <typename Quantise>
void diffuse_row(const std::uint8_t* luminance, std::size_t width, std::int16_t* errors, Quantise quantise) {
    int left = 0;
    int above_left = 0;
    for (std::size_t x = 0; x < width; ++x) {
        const int above = errors[x];
        const int value = luminance[x] + ((above_left + 5 * above + 3 * errors[x + 1] + 8 + 7 * left) >> 4);
        left = value - quantise(x, value);
        errors[x] = static_cast<std::int16_t>(left);
        above_left = above;
    }
}

}  // namespace lcdfb::pixel
