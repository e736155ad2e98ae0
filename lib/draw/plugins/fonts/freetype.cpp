#include "draw/plugins/fonts/freetype.hpp"

#include <freetype/freetype.h>
#include <freetype/ftbdf.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "draw/plugins/fonts/charset.hpp"
#include "draw/plugins/library_pointer.hpp"
#include "draw/text/ink.hpp"

namespace lcdfb::draw {
namespace {

/// By Windows' convention, the codes of a symbol font are the private characters from here on.
constexpr char32_t first_symbol = 0xF000;

Image ink_of(const FT_Bitmap& bitmap) {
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

class FreeTypeFace final : public Face {
public:
    FreeTypeFace(const std::string& path, FontBytes contents, int index, bool smooth)
        : bytes_{std::move(contents.bytes)},
          load_flags_{smooth ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO} {
        FT_Library library = nullptr;
        FT_Init_FreeType(&library);
        library_.reset(library);
        FT_Face face = nullptr;
        const FT_Error error =
            contents.whole ? FT_New_Memory_Face(library, bytes_.data(), std::ssize(bytes_), index, &face)
                           : FT_New_Face(library, path.c_str(), index, &face);
        if (error != 0) {
            throw std::runtime_error{error == FT_Err_Unknown_File_Format ? "its format is unknown"
                                                                         : "it is damaged"};
        }
        face_.reset(face);
        FreeTypeFace::resize(16);
        // FreeType selects a map by itself only if that is Unicode.
        if (face->num_charmaps > 0 && (face->charmap == nullptr || is_x_font())) {
            FT_Set_Charmap(face, face->charmaps[0]);
            read_encoding();
        }
    }

    void resize(int pixels) override {
        if (is_scalable() || face_->num_fixed_sizes == 0) {
            FT_Set_Pixel_Sizes(face_.get(), 0, pixels);
            return;
        }
        const FT_Bitmap_Size* sizes = face_->available_sizes;
        const auto* nearest =
            std::min_element(sizes, sizes + face_->num_fixed_sizes, [&](auto& one, auto& other) {
                return std::abs(one.height - pixels) < std::abs(other.height - pixels);
            });
        FT_Select_Size(face_.get(), static_cast<int>(nearest - sizes));
    }

    bool is_scalable() const override { return FT_IS_SCALABLE(face_); }
    int height() const override {
        return std::max<int>(1, (metrics().ascender - metrics().descender + 63) / 64);
    }
    int baseline() const override { return static_cast<int>((metrics().ascender + 63) / 64); }

    std::optional<unsigned> find(char32_t character) override {
        if (decoded_) {
            const auto found = decoded_->find(character);
            return found != decoded_->end() ? std::optional{found->second} : std::nullopt;
        }
        const unsigned index = FT_Get_Char_Index(face_.get(), character);
        return index != 0 ? std::optional{index} : std::nullopt;
    }

    RenderedGlyph render(unsigned index) override {
        if (FT_Load_Glyph(face_.get(), index, FT_LOAD_RENDER | load_flags_) != 0) {
            return {};
        }
        const FT_GlyphSlotRec& slot = *face_->glyph;
        return {ink_of(slot.bitmap), slot.bitmap_left, slot.bitmap_top,
                static_cast<int>((slot.advance.x + 32) / 64)};
    }

    int kerning(unsigned left, unsigned right) const override {
        FT_Vector shift{};
        FT_Get_Kerning(face_.get(), left, right, FT_KERNING_DEFAULT, &shift);
        return static_cast<int>(shift.x / 64);
    }

    Shaper* shaper() override {
        if (!shaper_ && FT_IS_SFNT(face_) && is_scalable() && !decoded_ && shaping_plugin() != nullptr) {
            shaper_ = shaping_plugin()->make_shaper(face_.get(), load_flags_);
        }
        return shaper_.get();
    }

private:
    const FT_Size_Metrics& metrics() const { return face_->size->metrics; }
    bool is_x_font() const { return !FT_IS_SFNT(face_) && !is_scalable(); }

    std::string property(const char* name) const {
        BDF_PropertyRec found{};
        if (FT_Get_BDF_Property(face_.get(), name, &found) != 0) {
            return "";
        }
        if (found.type == BDF_PROPERTY_TYPE_ATOM) {
            return found.u.atom != nullptr ? found.u.atom : "";
        }
        return std::to_string(found.u.integer);
    }

    /// Such as -misc-fixed-medium-r-normal--13-120-75-75-c-70-koi8-r.
    std::string x_font_name() const {
        const std::string_view text{reinterpret_cast<const char*>(bytes_.data()), bytes_.size()};
        const std::size_t line = text.starts_with("STARTFONT") ? text.find("\nFONT ") : std::string::npos;
        return line == std::string::npos ? property("FONT")
                                         : std::string{text.substr(line, text.find('\n', line + 1) - line)};
    }

    Charset charset() const {
        if (face_->charmap->encoding == FT_ENCODING_APPLE_ROMAN) {
            return {"APPLE", "ROMAN"};
        }
        if (const std::string registry = property("CHARSET_REGISTRY"); !registry.empty()) {
            return {registry, property("CHARSET_ENCODING")};
        }
        const std::string name = x_font_name();
        if (std::count(name.begin(), name.end(), '-') != 14) {
            return {"", ""};
        }
        const std::size_t last = name.rfind('-');
        const std::size_t start = name.rfind('-', last - 1) + 1;
        return {name.substr(start, last - start), name.substr(last + 1)};
    }

    /// A font of cursors or of a private alphabet numbers its glyphs straight through, without a blank.
    bool holds_symbols() {
        if (const unsigned blank = FT_Get_Char_Index(face_.get(), U' '); blank != 0) {
            return ink_bounds(render(blank).ink).width != 0;
        }
        return FT_Get_Char_Index(face_.get(), 0x1F) != 0;
    }

    void read_encoding() {
        Charset codes = charset();
        const bool symbols = !codes.is_known() && holds_symbols();
        if (codes.is_known() && codes.keeps_codes()) {
            return;
        }
        decoded_.emplace();
        FT_UInt index = 0;
        for (FT_ULong code = FT_Get_First_Char(face_.get(), &index); index != 0;
             code = FT_Get_Next_Char(face_.get(), code, &index)) {
            if (const std::optional<char32_t> character = codes.decode(code); character && !symbols) {
                (*decoded_)[*character] = index;
            }
            if (!codes.is_known() && code <= 0xFF) {
                decoded_->emplace(first_symbol + code, index);
            } else if (face_->charmap->encoding == FT_ENCODING_MS_SYMBOL && code >> 8 == first_symbol >> 8) {
                decoded_->emplace(code - first_symbol, index);
            }
        }
    }

    std::vector<std::uint8_t> bytes_;
    int load_flags_;
    LibraryPointer<FT_LibraryRec_, FT_Done_FreeType> library_;
    LibraryPointer<FT_FaceRec_, FT_Done_Face> face_;
    /// Each character's glyph, where the face's codes are not Unicode.
    std::optional<std::map<char32_t, unsigned>> decoded_;
    std::unique_ptr<Shaper> shaper_;
};

}  // namespace

std::unique_ptr<Face> open_freetype_face(const std::string& path, FontBytes contents, int index,
                                         bool smooth) {
    return std::make_unique<FreeTypeFace>(path, std::move(contents), index, smooth);
}

}  // namespace lcdfb::draw
