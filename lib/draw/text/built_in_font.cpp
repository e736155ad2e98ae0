#include "draw/text/built_in_font.hpp"

#include <algorithm>

#include "pixel/text.hpp"

namespace lcdfb::draw {

void BuiltInFont::resize(int pixels) {
    scale_ = std::max(1, pixels / pixel::font_height);
}

bool BuiltInFont::has(char32_t character) {
    return !pixel::takes_a_cell(character) || pixel::find_dots(character) ||
           std::any_of(custom_.begin(), custom_.end(), [=](auto& one) { return one.character == character; });
}

int BuiltInFont::advance(char32_t character) const {
    return scale_ * (character == U' ' ? space_width_ : pixel::font_width);
}

Extent BuiltInFont::extent(std::u32string_view line) {
    Extent room;
    for (const char32_t character : line) {
        room.advance += pixel::takes_a_cell(character) ? advance(character) : 0;
    }
    return room;
}

void BuiltInFont::draw(Image& image, int x, int y, std::u32string_view line) {
    pixel::Bitmap dots{pixel::font_width, pixel::font_height};
    for (const char32_t character : line) {
        if (!pixel::takes_a_cell(character)) {
            continue;
        }
        find_dots(character, dots);
        for (int row = 0; row < pixel::font_height; ++row) {
            for (int column = 0; column < pixel::font_width; ++column) {
                if (dots.at(column, row)) {
                    image.fill(x + column * scale_, y + row * scale_, {scale_, scale_}, black);
                }
            }
        }
        x += advance(character);
    }
}

void BuiltInFont::find_dots(char32_t character, pixel::Bitmap& dots) const {
    const auto glyph = std::find_if(custom_.begin(), custom_.end(),
                                    [=](const CustomGlyph& one) { return one.character == character; });
    if (glyph == custom_.end()) {
        return pixel::draw_text(dots, 0, 0, {&character, 1});
    }
    for (int y = 0; y < pixel::font_height; ++y) {
        for (int x = 0; x < pixel::font_width; ++x) {
            dots.set(x, y, (x < 5 || glyph->joins) && (glyph->rows[y] >> std::max(4 - x, 0) & 1) != 0);
        }
    }
}

}  // namespace lcdfb::draw
