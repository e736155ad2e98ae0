#include <algorithm>

#include "pixel/converter.hpp"

namespace lcdfb::pixel {
namespace {

/// Writes a framebuffer whose pixels have the luminance `grey(x, y)`.
template <typename Grey>
void encode_greys(const Layout& layout, std::span<std::uint8_t> bytes, Grey grey) {
    const std::size_t stride = layout.stride();
    std::fill_n(bytes.begin(), layout.size(), blank_byte(layout.format));
    for (int y = 0; y < layout.height; ++y) {
        const auto row = bytes.subspan(y * stride, stride);
        for (int x = 0; x < layout.width; ++x) {
            const int value = grey(x, y);
            switch (layout.format) {
                case Format::mono:
                    row[x / 8] |= value < 128 ? 0x80 >> x % 8 : 0;
                    break;
                case Format::gray8:
                    row[x] = value;
                    break;
                case Format::rgb565: {
                    const int pixel = (value >> 3) << 11 | (value >> 2) << 5 | value >> 3;
                    row[2 * x] = pixel & 0xFF;
                    row[2 * x + 1] = pixel >> 8;
                    break;
                }
                case Format::xrgb8888:
                    row[4 * x] = row[4 * x + 1] = row[4 * x + 2] = value;
                    break;
            }
        }
    }
}

}  // namespace

void encode(const Bitmap& picture, Format format, std::span<std::uint8_t> bytes) {
    if (format == Format::mono) {
        std::ranges::copy(picture.bytes(), bytes.begin());
        return;
    }
    encode_greys({picture.width(), picture.height(), format}, bytes,
                 [&](int x, int y) { return picture.at(x, y) ? 0 : 255; });
}

void encode(const Graymap& picture, Format format, std::span<std::uint8_t> bytes) {
    const int darkest = picture.levels() - 1;
    encode_greys({picture.width(), picture.height(), format}, bytes,
                 [&](int x, int y) { return luminance_of_level(picture.at(x, y), darkest); });
}

}  // namespace lcdfb::pixel
