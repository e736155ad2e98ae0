#include "encoding.hpp"

#include "pixel/converter.hpp"

namespace lcdfb::lcdctl {

pixel::Layout layout_of(const client::Info& info) {
    client::require_graphic(info);
    const std::optional<pixel::Format> format = pixel::parse_format(info.format);
    if (!format) {
        throw std::runtime_error{"this lcdctl does not know the format " + info.format + "; update it"};
    }
    return {info.width, info.height, *format};
}

std::vector<std::uint8_t> encode_for(const client::Info& info, const pixel::Layout& source, Bytes bytes,
                                     const Dithering& dithering) {
    const pixel::Layout target{source.width, source.height, layout_of(info).format};
    const bool mono = target.format == pixel::Format::mono;
    if (source.format == target.format && (mono || !dithering.chosen)) {
        return {bytes.begin(), bytes.end()};
    }
    const int levels = mono ? 2 : dithering.chosen ? info.gray_levels : 256;
    // Whoever configured a threshold wants no dots.
    const bool plain = levels == 256 || pixel::parse_dither(info.dither) == pixel::Dither::threshold;
    const pixel::Dither dither =
        dithering.chosen.value_or(plain ? pixel::Dither::threshold : dithering.usual);

    pixel::Graymap dithered{source.width, source.height, levels};
    pixel::Converter{source, dither, pixel::Rotation::none}.convert(bytes, dithered);
    std::vector<std::uint8_t> frame(target.size());
    pixel::encode(dithered, target.format, frame);
    return frame;
}

long long show_picture(client::Display& display, const client::Info& shape, const Picture& picture,
                       const Dithering& dithering, int top) {
    const pixel::Layout layout{picture.width, picture.height, pixel::Format::gray8};
    return display.show(shape, encode_for(shape, layout, picture.pixels, dithering), top);
}

Picture picture_of(const client::Snapshot& snapshot) {
    Picture picture{{snapshot.width, snapshot.height}};
    if (!snapshot.gray.empty()) {
        picture.pixels = snapshot.gray;
        return picture;
    }
    const std::size_t stride = (snapshot.width + 7) / 8;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            picture.row(y)[x] = (snapshot.pixels[y * stride + x / 8] & 0x80 >> x % 8) != 0 ? black : white;
        }
    }
    return picture;
}

}  // namespace lcdfb::lcdctl
