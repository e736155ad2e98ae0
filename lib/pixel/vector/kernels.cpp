#include "pixel/vector/dither.hpp"
#include "pixel/vector/pages.hpp"

namespace lcdfb::pixel::LCDFB_VECTOR_SET {

extern const Kernels set{.name = LCDFB_VECTOR_NAME,
                         .rgb565_luminance = luminance_of<2, weigh_rgb565, &Kernels::rgb565_luminance>,
                         .xrgb8888_luminance = luminance_of<4, weigh_xrgb8888, &Kernels::xrgb8888_luminance>,
                         .threshold = threshold,
                         .quantise = quantise,
                         .diffuse = diffuse,
                         .rows_to_page = rows_to_page,
                         .reverse_bits = reverse_bits,
                         .compare = compare,
                         .count_matches = count_matches};

}  // namespace lcdfb::pixel::LCDFB_VECTOR_SET
