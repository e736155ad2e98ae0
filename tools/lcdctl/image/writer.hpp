#pragma once

#include <string>

#include "image/picture.hpp"

namespace lcdfb::lcdctl {

/// Each gives a file's bytes.
std::string to_pbm(const Picture& picture);
std::string to_pgm(const Picture& picture);
/// With `tinted`, it has the colours of a lit LCD instead of black and white.
std::string to_png(const Picture& picture, bool tinted);

/// Makes each pixel a square. With `gaps`, a paler line parts the squares, as on the glass.
Picture enlarged(const Picture& picture, int factor, bool gaps);

}  // namespace lcdfb::lcdctl
