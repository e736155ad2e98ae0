#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "draw/geometry.hpp"

namespace lcdfb::mirror {

/// Where a colour is in a little-endian pixel.
struct ColourField {
    unsigned offset = 0;
    unsigned bits = 0;
};

struct PixelLayout {
    /// 1 to 4.
    unsigned bytes = 4;
    ColourField red;
    ColourField green;
    ColourField blue;
    /// No bits where the pixels are opaque; the colours are premultiplied by it.
    ColourField alpha;
};

/// A buffer that is on the screen.
struct MappedPlane {
    const std::uint8_t* pixels = nullptr;
    std::size_t stride = 0;
    PixelLayout layout;
    /// Where it is not empty, a pixel is an index into these 256 XRGB8888 colours.
    std::span<const std::uint32_t> palette;
    /// This part of the buffer, which lies within it, is stretched over that part of the screen.
    draw::Rect source;
    draw::Rect target;
};

/// What a screen shows: planes over black, the lowest first.
struct ScreenContents {
    int width = 0;
    int height = 0;
    std::vector<MappedPlane> planes;
};

}  // namespace lcdfb::mirror
