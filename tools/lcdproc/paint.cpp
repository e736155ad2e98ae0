#include "paint.hpp"

#include <algorithm>

#include "draw/encoding.hpp"
#include "pixel/font.hpp"
#include "symbols.hpp"

namespace lcdfb::lcdproc {
namespace {

using pixel::font_height;
using pixel::font_width;

void draw_cursor(draw::Image& image, const RenderedScreen& view, int scale) {
    const bool underline = view.cursor == CursorShape::under || view.cursor == CursorShape::on;
    const int rows = view.blink_dark ? font_height : underline ? 1 : 0;
    const int bottom = (view.cursor_row + 1) * font_height;
    image.fill(view.cursor_column * font_width * scale, (bottom - rows) * scale,
               {(font_width - 1) * scale, rows * scale}, draw::black);
}

}  // namespace

CellGeometry graphic_geometry(int width, int height, int scale) {
    return {std::max(width / scale / font_width, 1), std::max(height / scale / font_height, 1), font_width,
            font_height};
}

pixel::Bitmap paint(const RenderedScreen& view, int width, int height, int scale) {
    draw::BuiltInFont font{custom_glyphs()};
    font.resize(scale * font_height);
    draw::Image image = draw::draw_lines(view.rows, font, {width, height});
    draw_cursor(image, view, scale);
    return draw::to_bitmap(image);
}

}  // namespace lcdfb::lcdproc
