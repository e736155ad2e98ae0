#pragma once

#include <memory>
#include <string>
#include <vector>

#include "draw/text/direction.hpp"

struct FT_FaceRec_;

namespace lcdfb::draw {

/// A glyph's place is relative to the pen, in pixels to the right and upwards.
struct ShapedGlyph {
    unsigned index = 0;
    int x = 0;
    int y = 0;
    int advance = 0;
};

/// Chooses and places the glyphs of one OpenType font.
class Shaper {
public:
    virtual ~Shaper() = default;

    /// Gives the run's glyphs from left to right, at the font's present size. The rest of the line decides
    /// how its ends join.
    virtual std::vector<ShapedGlyph> shape(std::u32string_view line, const TextRun& run) = 0;
};

/// What needs FriBidi and HarfBuzz. Use it through text/direction.hpp.
struct ShapingPlugin {
    static constexpr const char* file_name = "lcdfb-shaping.so";

    std::vector<TextRun> (*find_runs)(std::u32string_view line);
    char32_t (*mirrored)(char32_t character);
    /// For fonts without OpenType tables: the same number of characters, with Arabic letters in Unicode's
    /// presentation forms. The first letter of a ligature becomes U+FEFF.
    std::u32string (*joined_forms)(std::u32string_view line);
    /// The face outlives the shaper. `load_flags` are those with which FreeType draws it.
    std::unique_ptr<Shaper> (*make_shaper)(FT_FaceRec_* face, int load_flags);
};

}  // namespace lcdfb::draw
