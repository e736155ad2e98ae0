#include "display_images.hpp"

#include <stdexcept>

namespace lcdfb::lcdctl {

pixel::Layout layout_of(const client::Info& info) {
    client::require_graphic(info);
    const std::optional<pixel::Format> format = pixel::parse_format(info.format);
    if (!format) {
        throw std::runtime_error{"this lcdctl does not know the format " + info.format + "; update it"};
    }
    return {info.width, info.height, *format};
}

std::vector<std::uint8_t> encode_for(const client::Info& info, const pixel::Layout& source,
                                     draw::ByteSpan bytes, const draw::Dithering& dithering) {
    return draw::encode_for({layout_of(info).format, info.gray_levels, pixel::parse_dither(info.dither)},
                            source, bytes, dithering);
}

long long show_image(client::Display& display, const client::Info& shape, const draw::Image& image,
                     const draw::Dithering& dithering, int top) {
    const pixel::Layout layout{image.width, image.height, pixel::Format::gray8};
    return display.show(shape, encode_for(shape, layout, image.pixels, dithering), top);
}

draw::Image image_of(const client::Snapshot& snapshot) {
    draw::Image image{{snapshot.width, snapshot.height}};
    if (!snapshot.gray.empty()) {
        image.pixels = snapshot.gray;
        return image;
    }
    const std::size_t stride = (snapshot.width + 7) / 8;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            image.row(y)[x] =
                (snapshot.pixels[y * stride + x / 8] & 0x80 >> x % 8) != 0 ? draw::black : draw::white;
        }
    }
    return image;
}

}  // namespace lcdfb::lcdctl
