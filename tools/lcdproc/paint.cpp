#include "paint.hpp"

#include <algorithm>
#include <array>

#include "draw/encoding.hpp"
#include "pixel/font.hpp"
#include "symbols.hpp"

namespace lcdfb::lcdproc {
namespace {

using pixel::font_height;
using pixel::font_width;

/// Where each column and row of the font's dots starts within a cell, and where the last ones end.
struct DotGrid {
    std::array<int, font_width + 1> x{};
    std::array<int, font_height + 1> y{};
};

/// Spare pixels widen two dots that few straight strokes use, so that strokes stay equally thick.
template <std::size_t Edges>
void centre_dots(std::array<int, Edges>& edges, int room, int scale, std::array<int, 2> widened) {
    constexpr int dots = Edges - 1;
    const int extra = std::min((room - dots * scale) / 2, 1);
    edges[0] = (room - dots * scale - 2 * extra) / 2;
    for (int dot = 0; dot < dots; ++dot) {
        edges[dot + 1] = edges[dot] + scale + (dot == widened[0] || dot == widened[1] ? extra : 0);
    }
}

/// A letter that is stretched further than this is harder to read than a smaller one.
DotGrid letter_grid(draw::Size cell) {
    const int across = cell.width / font_width;
    const int down = cell.height / font_height;
    const int tallest = 2 * across + (cell.width % font_width >= 2 ? 1 : 0);
    DotGrid grid;
    centre_dots(grid.x, cell.width, std::min(across, 2 * down), {1, 3});
    centre_dots(grid.y, cell.height, std::min(down, tallest), {1, 5});
    return grid;
}

DotGrid whole_cell_grid(draw::Size cell) {
    DotGrid grid;
    for (int dot = 0; dot <= font_width; ++dot) {
        grid.x[dot] = dot * cell.width / font_width;
    }
    for (int dot = 0; dot <= font_height; ++dot) {
        grid.y[dot] = dot * cell.height / font_height;
    }
    return grid;
}

/// Unicode's box drawings and blocks.
bool joins_neighbours(char32_t character) {
    return character >= U'─' && character <= U'▟';
}

class CellPainter {
public:
    CellPainter(draw::Size pixels, const CellLayout& layout)
        : image_{pixels},
          layout_{layout},
          letters_{letter_grid(layout.cell)},
          blocks_{whole_cell_grid(layout.cell)} {}

    void draw_character(int column, int row, char32_t character) {
        if (const auto areas = layout_.geometry.real_pixels ? shape_of(character, layout_.cell) : Shape{}) {
            for (const draw::Rect& area : *areas) {
                fill(column, row, area);
            }
            return;
        }
        draw::Image dots{{font_width, font_height}};
        font_.draw(dots, 0, 0, {&character, 1});
        const DotGrid& grid = joins_neighbours(character) ? blocks_ : letters_;
        for (int y = 0; y < font_height; ++y) {
            for (int x = 0; x < font_width; ++x) {
                if (dots.row(y)[x] == draw::black) {
                    fill_dots(column, row, grid, {x, y, 1, 1});
                }
            }
        }
    }

    void draw_cursor(const RenderedScreen& view) {
        const bool underline = view.cursor == CursorShape::under || view.cursor == CursorShape::on;
        const int rows = view.blink_dark ? font_height : underline ? 1 : 0;
        fill_dots(view.cursor_column, view.cursor_row, letters_,
                  {0, font_height - rows, font_width - 1, rows});
    }

    const draw::Image& image() const { return image_; }

private:
    void fill(int column, int row, const draw::Rect& area) {
        image_.fill(layout_.left + column * layout_.cell.width + area.x,
                    layout_.top + row * layout_.cell.height + area.y, {area.width, area.height}, draw::black);
    }

    void fill_dots(int column, int row, const DotGrid& grid, const draw::Rect& dots) {
        const int x = grid.x[dots.x];
        const int y = grid.y[dots.y];
        fill(column, row, {x, y, grid.x[dots.x + dots.width] - x, grid.y[dots.y + dots.height] - y});
    }

    draw::Image image_;
    CellLayout layout_;
    DotGrid letters_;
    DotGrid blocks_;
    draw::BuiltInFont font_{custom_glyphs()};
};

}  // namespace

pixel::Bitmap paint(const RenderedScreen& view, draw::Size pixels, const CellLayout& layout) {
    CellPainter painter{pixels, layout};
    for (int row = 0; row < std::ssize(view.rows); ++row) {
        for (int column = 0; column < std::ssize(view.rows[row]); ++column) {
            painter.draw_character(column, row, view.rows[row][column]);
        }
    }
    painter.draw_cursor(view);
    return draw::to_bitmap(painter.image());
}

}  // namespace lcdfb::lcdproc
