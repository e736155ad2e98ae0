#pragma once

#include <csetjmp>
#include <string>

#include "draw/formats/decoding.hpp"

// The parts of the image plugin.
namespace lcdfb::draw {

DecodedImage read_png(ByteSpan bytes, const ReadOptions& options);
DecodedImage read_jpeg(ByteSpan bytes, const ReadOptions& options);
Animation read_gif(ByteSpan bytes, const ReadOptions& options);
std::string write_png(const Image& image, bool tinted);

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
