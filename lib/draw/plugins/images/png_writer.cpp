#include <fmt/core.h>
#include <png.h>

#include <array>
#include <stdexcept>

#include "draw/plugins/images/codecs.hpp"

namespace lcdfb::draw {

std::string write_png(const Image& image, bool tinted) {
    constexpr std::array<unsigned, 3> ink{0x1C, 0x2B, 0x22};
    constexpr std::array<unsigned, 3> glass{0xB9, 0xD4, 0x7C};
    std::array<std::uint8_t, 3 * 256> palette{};
    for (std::size_t index = 0; index < palette.size(); ++index) {
        palette[index] = blend(glass[index % 3], index / 3, ink[index % 3]);
    }
    png_image png{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(image.width),
                  .height = static_cast<png_uint_32>(image.height),
                  .format = tinted ? PNG_FORMAT_RGB_COLORMAP : PNG_FORMAT_GRAY,
                  .colormap_entries = 256};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, image.pixels.data(), 0, palette.data()) ==
        0) {
        throw std::runtime_error{fmt::format("can't make a PNG ({}); write a .pbm instead", png.message)};
    }
    bytes.resize(size);
    return bytes;
}

}  // namespace lcdfb::draw
