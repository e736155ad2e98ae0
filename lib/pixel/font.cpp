#include "pixel/font.hpp"

#include <algorithm>

#include "pixel/accents.hpp"

namespace lcdfb::pixel {
namespace {

/// Six columns a row, the leftmost in bit 5. Only characters that join their neighbours use the sixth.
using GlyphRows = std::array<std::uint8_t, font_height>;

struct FontEntry {
    char32_t character;
    GlyphRows rows;
};

// Defines `glyphs`, sorted by character.
#include "font_table.inc"

constexpr GlyphRows box{0x3E, 0x22, 0x22, 0x22, 0x22, 0x22, 0x3E, 0x00};
constexpr int cell_width = 5;

/// Unicode's block elements, which divide a cell of `width` columns into eighths or quadrants.
std::optional<GlyphRows> find_block(char32_t character, int width) {
    const auto left = [width](int eighths) { return 0x3F & ~(0x3F >> (eighths * width + 4) / 8); };
    const auto fill = [](int upper_rows, int upper, int lower) {
        GlyphRows rows{};
        std::fill(std::fill_n(rows.begin(), upper_rows, upper), rows.end(), lower);
        return rows;
    };
    if (character >= U'▁' && character <= U'█') {
        return fill(static_cast<int>(U'█' - character), 0, left(8));
    }
    if (character >= U'▉' && character <= U'▏') {
        return fill(0, 0, left(static_cast<int>(U'▏' - character) + 1));
    }
    if (character == U'▔') {
        return fill(1, left(8), 0);
    }
    if (character == U'▕') {
        return fill(0, 0, left(8) - left(7));
    }
    // By their quadrants: upper left is bit 0, upper right bit 1, then the lower two.
    constexpr std::u32string_view quadrants = U" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";
    if (const std::size_t set = quadrants.find(character); set != std::u32string_view::npos) {
        const std::array halves{0, left(4), left(8) - left(4), left(8)};
        return fill(4, halves[set & 3], halves[set >> 2]);
    }
    return std::nullopt;
}

std::optional<GlyphRows> find_rows(char32_t character, int width) {
    const auto* found = std::ranges::lower_bound(glyphs, character, {}, &FontEntry::character);
    if (found != std::end(glyphs) && found->character == character) {
        return found->rows;
    }
    return find_block(character, width);
}

GlyphRows nearest_rows(char32_t character, int width) {
    if (const auto rows = find_rows(character, width)) {
        return *rows;
    }
    for (const char32_t plainer : with_fewer_accents(character)) {
        if (const auto rows = find_rows(plainer, width)) {
            return *rows;
        }
    }
    return box;
}

Dots to_dots(const GlyphRows& rows) {
    Dots dots{};
    std::ranges::transform(rows, dots.begin(), [](std::uint8_t row) { return row >> 1; });
    return dots;
}

/// Draws rows of `width` pixels, each with its leftmost in the highest of that many bits.
void draw_rows(Bitmap& picture, int left, int top, std::span<const std::uint8_t> rows, int width) {
    const int bottom = std::min(top + static_cast<int>(rows.size()), picture.height());
    const int right = std::min(left + width, picture.width());
    for (int y = std::max(top, 0); y < bottom; ++y) {
        for (int x = std::max(left, 0); x < right; ++x) {
            picture.set(x, y, (rows[y - top] >> (left + width - 1 - x) & 1) != 0);
        }
    }
}

}  // namespace

std::optional<Dots> find_dots(char32_t character) {
    const auto rows = find_rows(character, cell_width);
    return rows ? std::optional{to_dots(*rows)} : std::nullopt;
}

Dots dots_or_box(char32_t character) {
    return to_dots(nearest_rows(character, cell_width));
}

void draw_text(Bitmap& picture, int x, int y, std::u32string_view text) {
    if (y >= picture.height()) {
        return;
    }
    for (; !text.empty() && x < picture.width(); text.remove_prefix(1), x += font_width) {
        if (x > -font_width) {
            draw_rows(picture, x, y, nearest_rows(text.front(), font_width), font_width);
        }
    }
}

Bitmap draw_cells(std::span<const Cell> cells, int columns, int cell_height) {
    if (cells.empty()) {
        return {};
    }
    const auto count = static_cast<int>(cells.size());
    const int rows = (count + columns - 1) / columns;
    Bitmap picture{columns * (cell_width + 1) - 1, rows * (cell_height + 1) - 1};
    for (int i = 0; i < count; ++i) {
        draw_rows(picture, i % columns * (cell_width + 1), i / columns * (cell_height + 1),
                  std::span{cells[i].dots}.first(cell_height), cell_width);
    }
    return picture;
}

}  // namespace lcdfb::pixel
