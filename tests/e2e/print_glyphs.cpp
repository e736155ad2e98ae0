// print_glyphs TEXT FONT...: prints a line for each font, with a word for each character. The word is the
// glyph's rows, such as "010/111", or "-" if the font lacks it. Starting lcdctl for each font is too slow.
#include <iostream>
#include <span>

#include "draw/text/font.hpp"
#include "draw/text/ink.hpp"
#include "pixel/text.hpp"

namespace {

using namespace lcdfb;

std::string rows_of(draw::Font& font, std::u32string_view character) {
    const draw::Extent room = font.extent(character);
    draw::Image image{{room.width(), std::max(0, room.above + font.height() + room.below)}};
    font.draw(image, room.left, room.above, character);
    const draw::Rect ink = draw::ink_bounds(image);
    std::string rows;
    for (int y = ink.y; y < ink.y + ink.height; ++y) {
        rows += y == ink.y ? "" : "/";
        for (int x = ink.x; x < ink.x + ink.width; ++x) {
            rows += image.row(y)[x] == draw::black ? '1' : '0';
        }
    }
    return rows.empty() ? "blank" : rows;
}

}  // namespace

int main(int count, char** arguments) try {
    const std::u32string text = pixel::decode_lines(arguments[1]).at(0);
    for (const char* path : std::span{arguments + 2, arguments + count}) {
        const std::unique_ptr<draw::Font> font = draw::open_font(path, false, {});
        for (const char32_t character : text) {
            std::cout << (font->has(character) ? rows_of(*font, {&character, 1}) : "-") << ' ';
        }
        std::cout << '\n';
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
