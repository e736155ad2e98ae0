#include "draw/formats/writer.hpp"

#include <fmt/core.h>

#include "draw/plugins/images.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {

std::string to_pbm(const Image& image) {
    std::string bytes = fmt::format("P4\n{} {}\n", image.width, image.height);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            if (x % 8 == 0) {
                bytes += '\0';
            }
            bytes.back() = static_cast<char>(bytes.back() | (image.row(y)[x] < 128 ? 0x80 >> x % 8 : 0));
        }
    }
    return bytes;
}

std::string to_pgm(const Image& image) {
    return fmt::format("P5\n{} {}\n255\n", image.width, image.height)
        .append(image.pixels.begin(), image.pixels.end());
}

std::string to_png(const Image& image, bool tinted) {
    return plugin::load<ImagePlugin>().write_png(image, tinted);
}

Image enlarged(const Image& image, int factor, bool gaps) {
    Image result{{image.width * factor, image.height * factor}};
    for (int y = 0; y < result.height; ++y) {
        for (int x = 0; x < result.width; ++x) {
            const std::uint8_t shade = image.row(y / factor)[x / factor];
            const bool gap = gaps && (x % factor == factor - 1 || y % factor == factor - 1);
            result.row(y)[x] = gap ? blend(shade, 176, white) : shade;
        }
    }
    return result;
}

}  // namespace lcdfb::draw
