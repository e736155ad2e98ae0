#include <fmt/core.h>
#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>
#include <utility>

#include "io/log.hpp"
#include "text/face.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

template <auto release>
struct Release {
    void operator()(auto* object) const { release(object); }
};
template <typename Object, auto release>
using Owned = std::unique_ptr<Object, Release<release>>;

struct FontFile {
    std::string path;
    int index = 0;
    /// Null for a file that the user named.
    Owned<FcCharSet, FcCharSetDestroy> characters;
    Owned<FT_FaceRec_, FT_Done_Face> face;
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
void warn_of_substitute(const std::string& family, FcPattern* found) {
    constexpr std::array generic{"", "sans", "sans-serif", "serif", "mono", "monospace"};
    const auto same = [&](const std::string& other) {
        return FcStrCmpIgnoreCase(fc(family), fc(other)) == 0;
    };
    if (std::none_of(generic.begin(), generic.end(), same) && !same(string_of(found, FC_FAMILY)) &&
        !same(string_of(found, FC_FAMILY, 1))) {
        io::log(io::Priority::warning,
                fmt::format("no font is called \"{}\", so {} stands in; fc-list shows what there is", family,
                            string_of(found, FC_FAMILY)));
    }
}

/// The best match first, then the fonts that have characters which those before them lack.
std::vector<FontFile> find_fonts(const std::string& name) {
    const Owned<FcConfig, FcConfigDestroy> config{FcInitLoadConfigAndFonts()};
    // fontconfig would read what follows a hyphen as a size.
    const Owned<FcPattern, FcPatternDestroy> pattern{FcNameParse(fc(name == "sans-serif" ? "sans" : name))};
    if (!config || !pattern) {
        return {};
    }
    const std::string family = string_of(pattern.get(), FC_FAMILY);
    FcConfigSubstitute(config.get(), pattern.get(), FcMatchPattern);
    FcDefaultSubstitute(pattern.get());
    FcResult result{};
    const Owned<FcFontSet, FcFontSetDestroy> sorted{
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
        warn_of_substitute(family, sorted->fonts[0]);
    }
    return fonts;
}

class FreeTypeFace final : public Face {
public:
    FreeTypeFace(std::vector<FontFile> fonts, bool smooth) : fonts_{std::move(fonts)}, smooth_{smooth} {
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

    void draw(Picture& picture, int x, int y, std::u32string_view line) override {
        const int baseline = y + static_cast<int>((metrics().ascender + 63) / 64);
        char32_t previous = 0;
        for (const char32_t character : line) {
            x += kerning(std::exchange(previous, character), character);
            const Glyph& drawn = glyph(character);
            darken(picture, x + drawn.left, baseline - drawn.top, drawn.ink);
            x += drawn.advance;
        }
    }

private:
    struct Glyph {
        Picture ink;
        int left = 0;
        int top = 0;
        int advance = 0;
    };

    static void darken(Picture& picture, int left, int top, const Picture& ink) {
        for (int y = 0; y < ink.height; ++y) {
            for (int x = 0; x < ink.width; ++x) {
                if (picture.contains(left + x, top + y)) {
                    std::uint8_t& shade = picture.row(top + y)[left + x];
                    shade = std::min(shade, ink.row(y)[x]);
                }
            }
        }
    }

    static Picture ink_of(const FT_Bitmap& bitmap) {
        const bool mono = bitmap.pixel_mode == FT_PIXEL_MODE_MONO;
        if (!mono && bitmap.pixel_mode != FT_PIXEL_MODE_GRAY) {
            return {};
        }
        Picture ink{{static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows)}};
        for (int y = 0; y < ink.height; ++y) {
            const unsigned char* row = bitmap.buffer + y * bitmap.pitch;
            for (int x = 0; x < ink.width; ++x) {
                ink.row(y)[x] = white - (mono ? (row[x / 8] >> (7 - x % 8) & 1) * 255 : row[x]);
            }
        }
        return ink;
    }

    FT_Face first() const { return fonts_.front().face.get(); }
    const FT_Size_Metrics& metrics() const { return first()->size->metrics; }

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
                opened(font) != nullptr && (font.face.get() == first() || FT_IS_SCALABLE(font.face))) {
                return font.face.get();
            }
        }
        return first();
    }

    const Glyph& glyph(char32_t character) {
        if (const auto known = glyphs_.find(character); known != glyphs_.end()) {
            return known->second;
        }
        if (glyphs_.size() >= most_glyphs) {
            glyphs_.clear();
        }
        FT_Face face = face_with(character);
        Glyph& made = glyphs_[character];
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
        FT_Get_Kerning(first(), FT_Get_Char_Index(first(), previous), FT_Get_Char_Index(first(), character),
                       FT_KERNING_DEFAULT, &shift);
        return static_cast<int>(shift.x / 64);
    }

    static constexpr std::size_t most_glyphs = 1024;

    Owned<FT_LibraryRec_, FT_Done_FreeType> library_;
    std::vector<FontFile> fonts_;
    std::map<char32_t, Glyph> glyphs_;
    bool smooth_;
    int pixels_ = 16;
};

bool names_a_file(const std::string& name) {
    constexpr std::array endings{".ttf", ".otf", ".ttc", ".bdf", ".pcf", ".gz"};
    return name.find('/') != std::string::npos ||
           std::any_of(endings.begin(), endings.end(),
                       [&](const char* signals) { return lower_case(name).ends_with(signals); });
}

}  // namespace

std::unique_ptr<Face> open_face(const std::string& name, bool smooth) {
    std::vector<FontFile> fonts;
    if (names_a_file(name)) {
        fonts.push_back({.path = name});
    } else {
        fonts = find_fonts(name);
    }
    if (!fonts.empty()) {
        return std::make_unique<FreeTypeFace>(std::move(fonts), smooth);
    }
    if (!name.empty()) {
        throw std::runtime_error{"no font fits \"" + name +
                                 "\"; install one, such as fonts-dejavu-core, or give a file"};
    }
    return built_in_face();
}

}  // namespace lcdfb::lcdctl
