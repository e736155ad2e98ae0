#pragma once

#include <string>

#include "draw/formats/reader.hpp"

namespace lcdfb::draw {

/// The image formats that need a library. Use them through formats/reader.hpp and formats/writer.hpp.
struct ImagePlugin {
    static constexpr const char* file_name = "lcdfb-images.so";

    DecodedImage (*read_png)(ByteSpan bytes, const ReadOptions& options);
    DecodedImage (*read_jpeg)(ByteSpan bytes, const ReadOptions& options);
    /// Empty for a PNG without animation.
    Animation (*read_apng)(ByteSpan bytes, const ReadOptions& options);
    Animation (*read_gif)(ByteSpan bytes, const ReadOptions& options);
    Animation (*read_webp)(ByteSpan bytes, const ReadOptions& options);
    std::string (*write_png)(const Image& image, bool tinted);
};

}  // namespace lcdfb::draw
