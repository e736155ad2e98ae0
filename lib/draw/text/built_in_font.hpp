#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "draw/text/font.hpp"
#include "pixel/font.hpp"

namespace lcdfb::draw {

/// A character that the built-in font lacks: eight rows of five dots, the leftmost in bit 4.
struct CustomGlyph {
    char32_t character;
    std::array<std::uint8_t, pixel::font_height> rows;
    /// Its last column is repeated in the gap to its right.
    bool joins = false;
};

/// The daemon's own font. Its sizes are the multiples of 8, and it draws from left to right.
class BuiltInFont final : public Font {
public:
    /// The glyphs outlive it. `space_width` is in dots.
    explicit BuiltInFont(std::span<const CustomGlyph> custom = {}, int space_width = pixel::font_width)
        : custom_{custom}, space_width_{space_width} {}

    void resize(int pixels) override;
    int height() override { return scale_ * pixel::font_height; }
    /// It leaves out marks on purpose, so it lacks none.
    bool has(char32_t character) override;
    int baseline() override { return height() - scale_; }
    Extent extent(std::u32string_view line) override;
    void draw(Image& image, int x, int y, std::u32string_view line) override;

private:
    int advance(char32_t character) const;
    void find_dots(char32_t character, pixel::Bitmap& dots) const;

    std::span<const CustomGlyph> custom_;
    int space_width_;
    int scale_ = 1;
};

}  // namespace lcdfb::draw
