#include <fmt/core.h>
#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>
#include <strings.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <stdexcept>
#include <utility>

#include "draw/plugins/fonts.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {
namespace {

template <auto release>
struct Release {
    void operator()(auto* object) const { release(object); }
};
template <typename Object, auto release>
using LibraryPointer = std::unique_ptr<Object, Release<release>>;

struct FontFile {
    std::string path;
    int index = 0;
    /// Null for a file that the user named.
    LibraryPointer<FcCharSet, FcCharSetDestroy> characters;
    LibraryPointer<FT_FaceRec_, FT_Done_Face> face;
};

std::string string_of(FcPattern* pattern, const char* field, int index = 0) {
    FcChar8* value = nullptr;
    FcPatternGetString(pattern, field, index, &value);
    return value != nullptr ? reinterpret_cast<const char*>(value) : "";
}

const FcChar8* fc(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

// fontconfig always finds something, so a misspelt name would pass unnoticed.
void warn_of_substitute(const std::string& family, FcPattern* found, const WarningHandler& warn) {
    constexpr std::array generic{"", "sans", "sans-serif", "serif", "mono", "monospace"};
    const auto same = [&](const std::string& other) {
        return FcStrCmpIgnoreCase(fc(family), fc(other)) == 0;
    };
    if (std::none_of(generic.begin(), generic.end(), same) && !same(string_of(found, FC_FAMILY)) &&
        !same(string_of(found, FC_FAMILY, 1))) {
        warn(fmt::format("no font is called \"{}\", so {} stands in; fc-list shows what there is", family,
                         string_of(found, FC_FAMILY)));
    }
}

/// The best match first, then the fonts that have characters which those before them lack.
std::vector<FontFile> find_fonts(const std::string& name, const WarningHandler& warn) {
    const LibraryPointer<FcConfig, FcConfigDestroy> config{FcInitLoadConfigAndFonts()};
    // fontconfig would read what follows a hyphen as a size.
    const LibraryPointer<FcPattern, FcPatternDestroy> pattern{
        FcNameParse(fc(name == "sans-serif" ? "sans" : name))};
    if (!config || !pattern) {
        return {};
    }
    const std::string family = string_of(pattern.get(), FC_FAMILY);
    FcConfigSubstitute(config.get(), pattern.get(), FcMatchPattern);
    FcDefaultSubstitute(pattern.get());
    FcResult result{};
    const LibraryPointer<FcFontSet, FcFontSetDestroy> sorted{
        FcFontSort(config.get(), pattern.get(), FcTrue, nullptr, &result)};
    std::vector<FontFile> fonts;
    for (int rank = 0; sorted && rank < sorted->nfont; ++rank) {
        FontFile& font = fonts.emplace_back(FontFile{.path = string_of(sorted->fonts[rank], FC_FILE)});
        FcPatternGetInteger(sorted->fonts[rank], FC_INDEX, 0, &font.index);
        FcCharSet* characters = nullptr;
        FcPatternGetCharSet(sorted->fonts[rank], FC_CHARSET, 0, &characters);
        font.characters.reset(FcCharSetCopy(characters));
    }
    if (!fonts.empty()) {
        warn_of_substitute(family, sorted->fonts[0], warn);
    }
    return fonts;
}

class FreeTypeFont final : public Font {
public:
    FreeTypeFont(std::vector<FontFile> fonts, bool smooth) : fonts_{std::move(fonts)}, smooth_{smooth} {
        FT_Library library = nullptr;
        FT_Init_FreeType(&library);
        library_.reset(library);
        if (opened(fonts_.front()) == nullptr) {
            throw std::runtime_error{fmt::format(
                "can't read {} as a font; give a TTF, OTF, BDF or PCF file, or a name from fc-list",
                fonts_.front().path)};
        }
    }

    void resize(int pixels) override {
        pixels_ = pixels;
        glyphs_.clear();
        for (FontFile& font : fonts_) {
            if (font.face) {
                set_size(font.face.get());
            }
        }
    }

    int height() override { return std::max<int>(1, (metrics().ascender - metrics().descender + 63) / 64); }

    int advance(char32_t previous, char32_t character) override {
        return kerning(previous, character) + glyph(character).advance;
    }

    void draw(Image& image, int x, int y, std::u32string_view line) override {
        const int baseline = y + static_cast<int>((metrics().ascender + 63) / 64);
        char32_t previous = 0;
        for (const char32_t character : line) {
            x += kerning(std::exchange(previous, character), character);
            const RenderedGlyph& drawn = glyph(character);
            darken(image, x + drawn.left, baseline - drawn.top, drawn.ink);
            x += drawn.advance;
        }
    }

private:
    struct RenderedGlyph {
        Image ink;
        int left = 0;
        int top = 0;
        int advance = 0;
    };

    static void darken(Image& image, int left, int top, const Image& ink) {
        for (int y = 0; y < ink.height; ++y) {
            for (int x = 0; x < ink.width; ++x) {
                if (image.contains(left + x, top + y)) {
                    std::uint8_t& shade = image.row(top + y)[left + x];
                    shade = std::min(shade, ink.row(y)[x]);
                }
            }
        }
    }

    static Image ink_of(const FT_Bitmap& bitmap) {
        const bool mono = bitmap.pixel_mode == FT_PIXEL_MODE_MONO;
        if (!mono && bitmap.pixel_mode != FT_PIXEL_MODE_GRAY) {
            return {};
        }
        Image ink{{static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows)}};
        for (int y = 0; y < ink.height; ++y) {
            const unsigned char* row = bitmap.buffer + y * bitmap.pitch;
            for (int x = 0; x < ink.width; ++x) {
                ink.row(y)[x] = white - (mono ? (row[x / 8] >> (7 - x % 8) & 1) * 255 : row[x]);
            }
        }
        return ink;
    }

    FT_Face main_face() const { return fonts_.front().face.get(); }
    const FT_Size_Metrics& metrics() const { return main_face()->size->metrics; }

    void set_size(FT_Face face) const {
        if (FT_IS_SCALABLE(face) || face->num_fixed_sizes == 0) {
            FT_Set_Pixel_Sizes(face, 0, pixels_);
            return;
        }
        const FT_Bitmap_Size* sizes = face->available_sizes;
        const auto* nearest =
            std::min_element(sizes, sizes + face->num_fixed_sizes, [&](auto& one, auto& other) {
                return std::abs(one.height - pixels_) < std::abs(other.height - pixels_);
            });
        FT_Select_Size(face, static_cast<int>(nearest - sizes));
    }

    FT_Face opened(FontFile& font) {
        if (FT_Face face = nullptr;
            !font.face && FT_New_Face(library_.get(), font.path.c_str(), font.index, &face) == 0) {
            font.face.reset(face);
            set_size(face);
        }
        return font.face.get();
    }

    FT_Face face_with(char32_t character) {
        for (FontFile& font : fonts_) {
            // Colour emoji come in one large size, so only outlines can stand in.
            if (font.characters && FcCharSetHasChar(font.characters.get(), character) != 0 &&
                opened(font) != nullptr && (font.face.get() == main_face() || FT_IS_SCALABLE(font.face))) {
                return font.face.get();
            }
        }
        return main_face();
    }

    const RenderedGlyph& glyph(char32_t character) {
        if (const auto known = glyphs_.find(character); known != glyphs_.end()) {
            return known->second;
        }
        if (glyphs_.size() >= most_glyphs) {
            glyphs_.clear();
        }
        FT_Face face = face_with(character);
        RenderedGlyph& made = glyphs_[character];
        if (FT_Load_Char(face, character,
                         FT_LOAD_RENDER | (smooth_ ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO)) == 0) {
            const FT_GlyphSlotRec& slot = *face->glyph;
            made = {ink_of(slot.bitmap), slot.bitmap_left, slot.bitmap_top,
                    static_cast<int>((slot.advance.x + 32) / 64)};
        }
        return made;
    }

    int kerning(char32_t previous, char32_t character) const {
        FT_Vector shift{};
        FT_Get_Kerning(main_face(), FT_Get_Char_Index(main_face(), previous),
                       FT_Get_Char_Index(main_face(), character), FT_KERNING_DEFAULT, &shift);
        return static_cast<int>(shift.x / 64);
    }

    static constexpr std::size_t most_glyphs = 1024;

    LibraryPointer<FT_LibraryRec_, FT_Done_FreeType> library_;
    std::vector<FontFile> fonts_;
    std::map<char32_t, RenderedGlyph> glyphs_;
    bool smooth_;
    int pixels_ = 16;
};

bool names_a_file(const std::string& name) {
    constexpr std::array endings{".ttf", ".otf", ".ttc", ".bdf", ".pcf", ".gz"};
    const auto has_ending = [&](const char* ending) {
        const std::size_t length = std::strlen(ending);
        return name.size() >= length && ::strcasecmp(&name[name.size() - length], ending) == 0;
    };
    return name.find('/') != std::string::npos || std::any_of(endings.begin(), endings.end(), has_ending);
}

std::unique_ptr<Font> open_with_freetype(const std::string& name, bool smooth, const WarningHandler& warn) {
    std::vector<FontFile> fonts;
    if (names_a_file(name)) {
        fonts.push_back({.path = name});
    } else {
        fonts = find_fonts(name, warn);
    }
    return fonts.empty() ? nullptr : std::make_unique<FreeTypeFont>(std::move(fonts), smooth);
}

constexpr FontPlugin font_plugin{open_with_freetype};

}  // namespace

extern "C" const plugin::Export lcdfb_plugin = plugin::export_of(font_plugin);

}  // namespace lcdfb::draw
