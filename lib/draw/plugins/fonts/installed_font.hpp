#pragma once

#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include "draw/plugins/fonts/face.hpp"
#include "draw/plugins/fonts/fontconfig.hpp"
#include "draw/text/font.hpp"

namespace lcdfb::draw {

/// Sets lines in the first of some font files, and takes what that lacks from the others.
class InstalledFont final : public Font {
public:
    /// Throws std::runtime_error if the first can't be read.
    InstalledFont(std::vector<FontFile> files, bool smooth);

    void resize(int pixels) override;
    bool has(char32_t character) override;
    int height() override { return faces_.front()->height(); }
    int baseline() override { return faces_.front()->baseline(); }
    Extent extent(std::u32string_view line) override;
    void draw(Image& image, int x, int y, std::u32string_view line) override;

private:
    struct Glyph : RenderedGlyph {
        Rect bounds;
    };
    /// The place of a glyph's image, from the start of the baseline.
    struct PlacedGlyph {
        const Glyph* glyph;
        int x;
        int y;
        /// It is meant to reach into the next cell, as the lines of a frame are.
        bool joins = false;
    };
    struct SetLine {
        std::vector<PlacedGlyph> glyphs;
        int pen = 0;
    };

    Face* opened(std::size_t font);
    std::optional<unsigned> find(std::size_t font, char32_t character);
    std::optional<std::size_t> font_with(std::u32string_view characters);
    std::size_t choose_font(std::u32string_view cluster);
    const Glyph& glyph(std::size_t font, unsigned index);
    RenderedGlyph stand_in(unsigned index);

    /// The result is valid until the next call.
    SetLine set(std::u32string_view line);
    void add_characters(SetLine& result, std::size_t font, std::u32string_view characters);
    std::u32string joined(std::u32string_view line, const FontRun& run);

    std::vector<FontFile> files_;
    /// One for each file, opened when it is first needed.
    std::vector<std::unique_ptr<Face>> faces_;
    /// By font, size and index.
    std::map<std::tuple<std::size_t, int, unsigned>, Glyph> glyphs_;
    bool smooth_;
    int pixels_ = 16;
};

}  // namespace lcdfb::draw
