#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "pixel/bitmap.hpp"
#include "pixel/format.hpp"

namespace lcdfb::pixel {

/// Turns a framebuffer's bytes into a picture for the glass: luminance, dithering, then rotation.
/// It allocates when it is made, and never for a frame.
class Converter {
public:
    Converter(const Layout& source, Dither dither, Rotation rotation);
    ~Converter();

    /// `bytes` has the layout's size, and `picture` its sides after the rotation.
    void convert(std::span<const std::uint8_t> bytes, Bitmap& picture);
    /// The same, dithered to the picture's number of levels.
    void convert(std::span<const std::uint8_t> bytes, Graymap& picture);

private:
    class Buffers;
    std::unique_ptr<Buffers> buffers_;
};

Bitmap rotated(const Bitmap& picture, Rotation rotation);
Graymap rotated(const Graymap& picture, Rotation rotation);

/// The grey that stands for a Graymap's level, where `darkest` is its highest.
constexpr int luminance_of_level(int level, int darkest) {
    return 255 - (255 * level + darkest / 2) / darkest;
}

/// The reverse of converting: writes a picture as a framebuffer of the same sides in `format`.
void encode(const Bitmap& picture, Format format, std::span<std::uint8_t> bytes);
void encode(const Graymap& picture, Format format, std::span<std::uint8_t> bytes);

}  // namespace lcdfb::pixel
