#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "draw/text/built_in_font.hpp"
#include "screen.hpp"

namespace lcdfb::lcdproc {

/// The characters that screens use, and the built-in font lacks.
std::span<const draw::CustomGlyph> custom_glyphs();

/// The character for an icon's name, in any letter case.
std::optional<char32_t> find_icon(std::string_view name);

/// A cell that is filled for so many of its pixels, from the left or from the bottom.
char32_t left_block(int pixels, int cell_width);
char32_t lower_block(int pixels, int cell_height);
/// The same, but exact to the pixel on a display with `real_pixels`.
char32_t hbar_cell(int pixels, const CellGeometry& display);
char32_t vbar_cell(int pixels, const CellGeometry& display);

inline constexpr int colon = 10;

/// The rows of a big digit or the colon, for a display with so many: three cells wide, the colon one.
std::vector<std::u32string> big_digit(int digit, int display_rows);
/// Such a row for a display with `real_pixels`, where all strokes are equally thick in a cell of any shape.
std::u32string with_even_strokes(std::u32string row);

/// The dark parts of a cell; nothing for a character that the font draws.
using Shape = std::optional<std::vector<draw::Rect>>;
/// Knows the characters that are made for a display with `real_pixels`.
Shape shape_of(char32_t character, draw::Size cell);

}  // namespace lcdfb::lcdproc
