#pragma once

#include <string>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// Each gives a file's bytes.
std::string to_pbm(const Image& image);
std::string to_pgm(const Image& image);
/// With `tinted`, it has the colours of a lit LCD instead of black and white.
std::string to_png(const Image& image, bool tinted);

/// Makes each pixel a square. With `gaps`, a paler line parts the squares, as on the glass.
Image enlarged(const Image& image, int factor, bool gaps);

}  // namespace lcdfb::draw
