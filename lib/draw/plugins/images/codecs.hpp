#pragma once

#include <csetjmp>
#include <string>

#include "draw/formats/decoding.hpp"

// The parts of the image plugin.
namespace lcdfb::draw {

DecodedImage read_png(ByteSpan bytes, const ReadOptions& options);
DecodedImage read_jpeg(ByteSpan bytes, const ReadOptions& options);
/// Empty for a PNG without animation.
Animation read_apng(ByteSpan bytes, const ReadOptions& options);
Animation read_webp(ByteSpan bytes, const ReadOptions& options);
Animation read_gif(ByteSpan bytes, const ReadOptions& options);
std::string write_png(const Image& image, bool tinted);

/// Takes every `step`th pixel of row `y` from `left` on, as red, green, blue and alpha.
using PngRowTaker = std::function<void(int y, ByteSpan rgba, int left, int step)>;
void read_png_rows(ByteSpan bytes, const ReadOptions& options, const PngRowTaker& take);

inline void shades_of(ByteSpan rgba, std::uint8_t background, std::uint8_t* shades) {
    for (std::size_t at = 0; at < rgba.size(); at += 4) {
        shades[at / 4] = blend(luminance(rgba[at], rgba[at + 1], rgba[at + 2]), rgba[at + 3], background);
    }
}

/// libpng and libjpeg report errors by longjmp, and an exception can't cross their frames on every
/// architecture. Returns false after such a jump. `work` must hold nothing with a destructor.
template <typename Work>
bool returns_normally(std::jmp_buf& jump, Work work) {
    if (setjmp(jump) != 0) {
        return false;
    }
    work();
    return true;
}

}  // namespace lcdfb::draw
