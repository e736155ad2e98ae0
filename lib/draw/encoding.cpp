#include "draw/encoding.hpp"

#include "pixel/converter.hpp"

namespace lcdfb::draw {

std::vector<std::uint8_t> encode_for(const EncodingTarget& target, const pixel::Layout& source,
                                     ByteSpan bytes, const Dithering& dithering) {
    const pixel::Layout result{source.width, source.height, target.format};
    const bool mono = target.format == pixel::Format::mono;
    if (source.format == target.format && (mono || !dithering.chosen)) {
        return {bytes.begin(), bytes.end()};
    }
    const int levels = mono ? 2 : dithering.chosen ? target.gray_levels : 256;
    // Whoever configured a threshold wants no dots.
    const bool plain = levels == 256 || target.dither == pixel::Dither::threshold;
    const pixel::Dither dither =
        dithering.chosen.value_or(plain ? pixel::Dither::threshold : dithering.usual);

    pixel::Graymap dithered{source.width, source.height, levels};
    pixel::Converter{source, dither, pixel::Rotation::none}.convert(bytes, dithered);
    std::vector<std::uint8_t> frame(result.size());
    pixel::encode(dithered, target.format, frame);
    return frame;
}

pixel::Bitmap to_bitmap(const Image& image) {
    pixel::Bitmap bits{image.width, image.height};
    pixel::Converter{
        {image.width, image.height, pixel::Format::gray8}, pixel::Dither::threshold, pixel::Rotation::none}
        .convert(image.pixels, bits);
    return bits;
}

}  // namespace lcdfb::draw
