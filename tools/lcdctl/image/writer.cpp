#include "image/writer.hpp"

#include <fmt/core.h>
#include <png.h>

#include <array>
#include <stdexcept>

namespace lcdfb::lcdctl {

std::string to_pbm(const Picture& picture) {
    std::string bytes = fmt::format("P4\n{} {}\n", picture.width, picture.height);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            if (x % 8 == 0) {
                bytes += '\0';
            }
            bytes.back() = static_cast<char>(bytes.back() | (picture.row(y)[x] < 128 ? 0x80 >> x % 8 : 0));
        }
    }
    return bytes;
}

std::string to_pgm(const Picture& picture) {
    return fmt::format("P5\n{} {}\n255\n", picture.width, picture.height)
        .append(picture.pixels.begin(), picture.pixels.end());
}

std::string to_png(const Picture& picture, bool tinted) {
    constexpr std::array<unsigned, 3> ink{0x1C, 0x2B, 0x22};
    constexpr std::array<unsigned, 3> glass{0xB9, 0xD4, 0x7C};
    std::array<std::uint8_t, 3 * 256> palette{};
    for (std::size_t index = 0; index < palette.size(); ++index) {
        palette[index] = blend(glass[index % 3], index / 3, ink[index % 3]);
    }
    png_image png{.version = PNG_IMAGE_VERSION,
                  .width = static_cast<png_uint_32>(picture.width),
                  .height = static_cast<png_uint_32>(picture.height),
                  .format = tinted ? PNG_FORMAT_RGB_COLORMAP : PNG_FORMAT_GRAY,
                  .colormap_entries = 256};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, picture.pixels.data(), 0, palette.data()) ==
        0) {
        throw std::runtime_error{fmt::format("can't make a PNG ({}); write a .pbm instead", png.message)};
    }
    bytes.resize(size);
    return bytes;
}

Picture enlarged(const Picture& picture, int factor, bool gaps) {
    Picture result{{picture.width * factor, picture.height * factor}};
    for (int y = 0; y < result.height; ++y) {
        for (int x = 0; x < result.width; ++x) {
            const std::uint8_t shade = picture.row(y / factor)[x / factor];
            const bool gap = gaps && (x % factor == factor - 1 || y % factor == factor - 1);
            result.row(y)[x] = gap ? blend(shade, 176, white) : shade;
        }
    }
    return result;
}

}  // namespace lcdfb::lcdctl
