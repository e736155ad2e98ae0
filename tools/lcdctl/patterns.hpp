#pragma once

#include <string>

#include "client/display.hpp"
#include "draw/image.hpp"

namespace lcdfb::lcdctl {

/// A border, numbered rulers, and an F with a caption in each chip's area.
draw::Image test_pattern(const client::Info& info);

/// For a character display: each row has its letter at both ends, and the columns' numbers between.
std::string character_pattern(const client::Info& info);

/// The number in large digits, between a solid band and one of single dots, which merge if it is too high.
draw::Image contrast_pattern(draw::Size size, int contrast);

}  // namespace lcdfb::lcdctl
