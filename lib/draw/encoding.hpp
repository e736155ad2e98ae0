#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "draw/image.hpp"
#include "pixel/bitmap.hpp"
#include "pixel/format.hpp"

namespace lcdfb::draw {

/// What a display says of its framebuffer.
struct EncodingTarget {
    pixel::Format format = pixel::Format::mono;
    int gray_levels = 2;
    /// The display's own.
    std::optional<pixel::Dither> dither;
};

struct Dithering {
    /// The user's choice. It holds on any display.
    std::optional<pixel::Dither> chosen;
    /// Otherwise a framebuffer that can hold grey gets it, for the daemon to dither, and `mono` gets this.
    pixel::Dither usual = pixel::Dither::floyd_steinberg;
};

/// Turns rows of pixels into rows of a framebuffer that is as wide.
std::vector<std::uint8_t> encode_for(const EncodingTarget& target, const pixel::Layout& source,
                                     ByteSpan bytes, const Dithering& dithering);

/// What is darker than middle grey becomes dark.
pixel::Bitmap to_bitmap(const Image& image);

}  // namespace lcdfb::draw
