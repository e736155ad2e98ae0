#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "draw/text/built_in_font.hpp"

namespace lcdfb::lcdproc {

/// The characters that screens use, and the built-in font lacks.
std::span<const draw::CustomGlyph> custom_glyphs();

/// The character for an icon's name, in any letter case.
std::optional<char32_t> find_icon(std::string_view name);

/// A cell that is filled for so many of its pixels, from the left or from the bottom.
char32_t left_block(int pixels, int cell_width);
char32_t lower_block(int pixels, int cell_height);

inline constexpr int colon = 10;

/// The rows of a big digit or the colon, for a display with so many: three cells wide, the colon one.
std::vector<std::u32string> big_digit(int digit, int display_rows);

}  // namespace lcdfb::lcdproc
