#pragma once

#include <string>

#include "draw/image.hpp"

namespace lcdfb::draw {

/// Black on white with its quiet zone, at the largest whole scale that fits `room`. Throws
/// std::runtime_error, with the cause and the cure, where it does not fit.
Image draw_qr_code(const std::string& text, Size room);

}  // namespace lcdfb::draw
