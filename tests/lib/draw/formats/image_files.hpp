#pragma once

#include <initializer_list>
#include <string>

#include "draw/formats/reader.hpp"

namespace lcdfb::test {

inline draw::Image image_from(const std::string& file, const draw::ReadOptions& options = {}) {
    return draw::read_image({reinterpret_cast<const std::uint8_t*>(file.data()), file.size()}, options).image;
}

inline std::string error_reading(const std::string& file) {
    try {
        image_from(file);
    } catch (const draw::ImageError& error) {
        return error.what();
    }
    return "";
}

inline std::string little_endian(std::initializer_list<int> numbers) {
    std::string bytes;
    for (const unsigned number : numbers) {
        for (int shift = 0; shift < 32; shift += 8) {
            bytes += static_cast<char>(number >> shift);
        }
    }
    return bytes;
}

/// `table` is the palette or the masks.
inline std::string bmp_file(draw::Size size, int depth, int compression, const std::string& table,
                            const std::string& pixels) {
    const int start = 54 + static_cast<int>(table.size());
    return "BM" +
           little_endian(
               {0, 0, start, 40, size.width, size.height, depth << 16 | 1, compression, 0, 0, 0, 0, 0}) +
           table + pixels;
}

inline std::string white_and_black() {
    return little_endian({0xFFFFFF, 0});
}

}  // namespace lcdfb::test
