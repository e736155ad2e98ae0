#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "pixel/bitmap.hpp"

namespace lcdfb::pixel {

/// The built-in font's pitch on a graphic display.
inline constexpr int font_width = 6;
inline constexpr int font_height = 8;

/// The dots of one cell of a character display: top row first, the leftmost of five dots in bit 4.
/// A 5x8 cell leaves the last three rows blank.
using Dots = std::array<std::uint8_t, 11>;

/// The built-in font's 5x8 dots for a character, where it has it. Blocks such as ▄ and ▌ are included.
std::optional<Dots> find_dots(char32_t character);

/// The same. A letter that the font lacks is given fewer accents, and anything else is a hollow box.
Dots dots_or_box(char32_t character);

/// Draws a line of text with its top left corner at (x, y), over a blank background. It clips at the edges.
void draw_text(Bitmap& picture, int x, int y, std::u32string_view text);

/// What one position of a character display shows.
struct Cell {
    char32_t character = U' ';
    Dots dots{};

    bool operator==(const Cell&) const = default;
};

/// Draws cells (row by row) as the glass shows them, with a gap of one pixel between them and none
/// around them.
Bitmap draw_cells(std::span<const Cell> cells, int columns, int cell_height);

}  // namespace lcdfb::pixel
