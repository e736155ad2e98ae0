#include "draw/plugins/fonts/installed_font.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "draw/text/ink.hpp"
#include "draw/text/script.hpp"
#include "pixel/text.hpp"

namespace lcdfb::draw {
namespace {

constexpr std::size_t most_glyphs = 1024;
// Indexes that no face has.
constexpr unsigned box_glyph = std::numeric_limits<unsigned>::max();
constexpr unsigned blank_glyph = box_glyph - 1;
constexpr char32_t ligature_filler = 0xFEFF;

bool is_blank_character(char32_t character) {
    return character == U' ' || character == 0x2800 || character == 0x3164 ||
           (character >= 0xE000 && character <= 0xF8FF);
}

bool is_frame_or_block(char32_t character) {
    return character >= U'─' && character <= U'▟';
}

/// The two-byte fonts of China, Japan and Korea have ASCII only in this form.
char32_t full_width_form(char32_t character) {
    if (character == U' ') {
        return 0x3000;
    }
    return character <= U'~' ? character - U'!' + U'！' : character;
}

}  // namespace

InstalledFont::InstalledFont(std::vector<FontFile> files, bool smooth)
    : files_{std::move(files)}, faces_(files_.size()), smooth_{smooth} {
    faces_.front() = open_face(files_.front().path, files_.front().index, smooth_);
    faces_.front()->resize(pixels_);
}

void InstalledFont::resize(int pixels) {
    pixels_ = pixels;
    for (const std::unique_ptr<Face>& face : faces_) {
        if (face) {
            face->resize(pixels);
        }
    }
}

Face* InstalledFont::opened(std::size_t font) {
    if (!faces_[font]) {
        try {
            faces_[font] = open_face(files_[font].path, files_[font].index, smooth_);
            faces_[font]->resize(pixels_);
        } catch (const std::runtime_error&) {
            files_[font].characters.reset();
        }
    }
    return faces_[font].get();
}

std::optional<unsigned> InstalledFont::find(std::size_t font, char32_t character) {
    if (font != 0) {
        const FcCharSet* listed = files_[font].characters.get();
        // Colour emoji come in one large size, so only outlines can stand in.
        if (listed == nullptr || FcCharSetHasChar(listed, character) == 0 || opened(font) == nullptr ||
            !faces_[font]->is_scalable()) {
            return std::nullopt;
        }
    }
    Face& face = *faces_[font];
    if (face.is_scalable()) {
        return face.find(character);
    }
    std::optional<unsigned> index = face.find(character);
    index = index ? index : face.find(full_width_form(character));
    // Bitmap fonts fill their unused codes with empty glyphs.
    const bool is_empty = index && !is_blank_character(character) && pixel::takes_a_cell(character) &&
                          glyph(font, *index).bounds.width == 0;
    return is_empty ? std::nullopt : index;
}

std::optional<std::size_t> InstalledFont::font_with(std::u32string_view characters) {
    for (std::size_t font = 0; font < files_.size(); ++font) {
        if (std::all_of(characters.begin(), characters.end(),
                        [&](char32_t one) { return is_invisible(one) || find(font, one); })) {
            return font;
        }
    }
    return std::nullopt;
}

std::size_t InstalledFont::choose_font(std::u32string_view cluster) {
    const std::optional<std::size_t> font = font_with(cluster);
    return font ? *font : font_with(cluster.substr(0, 1)).value_or(0);
}

bool InstalledFont::has(char32_t character) {
    return character == U' ' || font_with({&character, 1});
}

// A bitmap font's own default glyph is often a blank or a letter.
RenderedGlyph InstalledFont::stand_in(unsigned index) {
    const int advance = std::max(2, (height() + 1) / 2);
    if (index == blank_glyph) {
        return {.advance = advance};
    }
    if (faces_.front()->is_scalable()) {
        if (RenderedGlyph own = faces_.front()->render(0); ink_bounds(own.ink).width != 0) {
            return own;
        }
    }
    Image box{{advance - 1, std::max(1, baseline() * 3 / 4)}, black};
    box.fill(1, 1, {std::max(0, box.width - 2), std::max(0, box.height - 2)}, white);
    return {box, 0, box.height, advance};
}

const InstalledFont::Glyph& InstalledFont::glyph(std::size_t font, unsigned index) {
    const auto [place, is_new] = glyphs_.try_emplace({font, pixels_, index});
    if (is_new) {
        place->second = {index >= blank_glyph ? stand_in(index) : faces_[font]->render(index)};
        place->second.bounds = ink_bounds(place->second.ink);
    }
    return place->second;
}

std::u32string InstalledFont::joined(std::u32string_view line, const FontRun& run) {
    std::u32string letters{line.substr(run.start, run.length)};
    if (!run.right_to_left) {
        return letters;
    }
    const std::u32string forms = shaping_plugin()->joined_forms(letters);
    for (std::size_t i = 0; i < letters.size(); ++i) {
        const char32_t drawn = forms[i] == ligature_filler ? forms[i + 1] : forms[i];
        if (pixel::takes_a_cell(letters[i]) && find(run.font, drawn)) {
            letters[i] = forms[i];
        }
    }
    return letters;
}

void InstalledFont::add_characters(SetLine& result, std::size_t font, std::u32string_view characters) {
    unsigned previous = box_glyph;
    int letter_x = result.pen;
    for (const char32_t character : characters) {
        const bool is_mark = !pixel::takes_a_cell(character);
        const unsigned index = find(font, character).value_or(character == U' ' ? blank_glyph : box_glyph);
        if (is_mark && (index == box_glyph || is_invisible(character))) {
            continue;
        }
        const Glyph& drawn = glyph(font, index);
        if (is_mark) {
            // In a font of fixed cells, a mark has a cell's width and is printed over its letter.
            result.glyphs.push_back(
                {&drawn, (drawn.advance == 0 ? result.pen : letter_x) + drawn.left, -drawn.top});
            continue;
        }
        if (std::max(previous, index) < blank_glyph) {
            result.pen += faces_[font]->kerning(previous, index);
        }
        result.glyphs.push_back({&drawn, result.pen + drawn.left, -drawn.top, is_frame_or_block(character)});
        letter_x = result.pen;
        result.pen += drawn.advance;
        previous = index;
    }
}

InstalledFont::SetLine InstalledFont::set(std::u32string_view line) {
    if (glyphs_.size() >= most_glyphs) {
        glyphs_.clear();
    }
    SetLine result;
    for (const FontRun& run : find_font_runs(line, [&](auto cluster) { return choose_font(cluster); })) {
        const bool is_complex = needs_shaping(line.substr(run.start, run.length));
        Shaper* shaper = is_complex ? faces_[run.font]->shaper() : nullptr;
        if (shaper == nullptr) {
            add_characters(result, run.font, in_visual_order(joined(line, run), run.right_to_left));
            continue;
        }
        for (const ShapedGlyph& shaped : shaper->shape(line, run)) {
            const Glyph& drawn = glyph(run.font, shaped.index != 0 ? shaped.index : box_glyph);
            result.glyphs.push_back({&drawn, result.pen + shaped.x + drawn.left, -shaped.y - drawn.top});
            result.pen += shaped.index != 0 ? shaped.advance : drawn.advance;
        }
    }
    return result;
}

Extent InstalledFont::extent(std::u32string_view line) {
    const SetLine result = set(line);
    Extent room{.advance = result.pen, .above = -baseline(), .below = -height()};
    for (const PlacedGlyph& placed : result.glyphs) {
        const Rect& ink = placed.glyph->bounds;
        if (ink.width == 0) {
            continue;
        }
        const int top = baseline() + placed.y + ink.y;
        const int bottom = top + ink.height;
        room.above = std::max(room.above, placed.joins ? std::min(-top, 0) : -top);
        room.below = std::max(room.below, (placed.joins ? std::min(bottom, height()) : bottom) - height());
        if (!placed.joins) {
            room.left = std::max(room.left, -(placed.x + ink.x));
            room.right = std::max(room.right, placed.x + ink.x + ink.width - result.pen);
        }
    }
    return room;
}

void InstalledFont::draw(Image& image, int x, int y, std::u32string_view line) {
    for (const PlacedGlyph& placed : set(line).glyphs) {
        darken(image, x + placed.x, y + baseline() + placed.y, placed.glyph->ink);
    }
}

}  // namespace lcdfb::draw
