#include "paint.hpp"

#include <algorithm>

#include "pixel/font.hpp"
#include "symbols.hpp"

namespace lcdfb::lcdproc {
namespace {

using pixel::font_height;
using pixel::font_width;

/// Gives each pixel of a cell the colour `dark(x, y, its present colour)`.
template <typename Rule>
void repaint_cell(pixel::Bitmap& picture, int column, int row, Rule dark) {
    const int left = column * font_width;
    const int top = row * font_height;
    for (int y = top; y < std::min(top + font_height, picture.height()); ++y) {
        for (int x = left; x < std::min(left + font_width, picture.width()); ++x) {
            picture.set(x, y, dark(x - left, y - top, picture.at(x, y)));
        }
    }
}

void draw_row(pixel::Bitmap& picture, int row, const std::u32string& cells) {
    pixel::draw_text(picture, 0, row * font_height, cells);
    for (const OwnGlyph& glyph : own_glyphs()) {
        const auto dot = [&](int x, int y, bool /*was_dark*/) {
            return (x < 5 || glyph.joins) && (glyph.rows[y] >> std::max(4 - x, 0) & 1) != 0;
        };
        for (int column = 0; column < std::ssize(cells); ++column) {
            if (cells[column] == glyph.character) {
                repaint_cell(picture, column, row, dot);
            }
        }
    }
}

void draw_cursor(pixel::Bitmap& picture, const RenderedScreen& view) {
    const bool underline = view.cursor == CursorShape::under || view.cursor == CursorShape::on;
    repaint_cell(picture, view.cursor_column, view.cursor_row, [&](int x, int y, bool was_dark) {
        return was_dark || (x < 5 && (view.blink_dark || (underline && y == font_height - 1)));
    });
}

}  // namespace

CellGeometry graphic_geometry(int width, int height, int scale) {
    return {std::max(width / scale / font_width, 1), std::max(height / scale / font_height, 1), font_width,
            font_height};
}

pixel::Bitmap paint(const RenderedScreen& view, int width, int height, int scale) {
    pixel::Bitmap picture{(width + scale - 1) / scale, (height + scale - 1) / scale};
    for (int row = 0; row < std::ssize(view.rows); ++row) {
        draw_row(picture, row, view.rows[row]);
    }
    draw_cursor(picture, view);
    if (scale == 1) {
        return picture;
    }
    pixel::Bitmap enlarged{width, height};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            enlarged.set(x, y, picture.at(x / scale, y / scale));
        }
    }
    return enlarged;
}

}  // namespace lcdfb::lcdproc
