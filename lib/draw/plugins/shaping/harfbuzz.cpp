#include <hb-ft.h>

#include "draw/plugins/library_pointer.hpp"
#include "draw/plugins/shaping/bidi.hpp"
#include "plugin/plugin.hpp"

namespace lcdfb::draw {
namespace {

int nearest_pixel(hb_position_t sixty_fourths) {
    return (sixty_fourths + 32) >> 6;
}

class HarfBuzzShaper final : public Shaper {
public:
    HarfBuzzShaper(FT_Face face, int load_flags) : face_{face}, font_{hb_ft_font_create(face, nullptr)} {
        // With hinted advances, joined letters meet on whole pixels.
        hb_ft_font_set_load_flags(font_.get(), load_flags);
    }

    std::vector<ShapedGlyph> shape(std::u32string_view line, const TextRun& run) override {
        if (scale_ != face_->size->metrics.y_scale) {
            scale_ = face_->size->metrics.y_scale;
            hb_ft_font_changed(font_.get());
        }
        hb_buffer_t* buffer = buffer_.get();
        hb_buffer_reset(buffer);
        hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
        hb_buffer_add_utf32(buffer, reinterpret_cast<const std::uint32_t*>(line.data()),
                            static_cast<int>(line.size()), static_cast<unsigned>(run.start),
                            static_cast<int>(run.length));
        hb_buffer_set_direction(buffer, run.right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
        hb_buffer_guess_segment_properties(buffer);
        hb_shape(font_.get(), buffer, nullptr, 0);

        unsigned count = 0;
        const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer, &count);
        const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer, nullptr);
        std::vector<ShapedGlyph> shaped;
        for (unsigned i = 0; i < count; ++i) {
            shaped.push_back({glyphs[i].codepoint, nearest_pixel(places[i].x_offset),
                              nearest_pixel(places[i].y_offset), nearest_pixel(places[i].x_advance)});
        }
        return shaped;
    }

private:
    FT_Face face_;
    FT_Fixed scale_ = 0;
    LibraryPointer<hb_font_t, hb_font_destroy> font_;
    LibraryPointer<hb_buffer_t, hb_buffer_destroy> buffer_{hb_buffer_create()};
};

std::unique_ptr<Shaper> make_harfbuzz_shaper(FT_Face face, int load_flags) {
    return std::make_unique<HarfBuzzShaper>(face, load_flags);
}

constexpr ShapingPlugin shaping_functions{bidi::find_runs, bidi::mirrored, bidi::joined_forms,
                                          make_harfbuzz_shaper};

}  // namespace

extern "C" const plugin::Export lcdfb_plugin = plugin::export_of(shaping_functions);

}  // namespace lcdfb::draw
