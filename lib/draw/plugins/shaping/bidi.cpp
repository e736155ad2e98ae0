#include "draw/plugins/shaping/bidi.hpp"

#include <fribidi.h>
#include <hb.h>

#include <algorithm>
#include <new>
#include <numeric>

namespace lcdfb::draw::bidi {
namespace {

struct Paragraph {
    explicit Paragraph(std::u32string_view line)
        : text(line.begin(), line.end()),
          length{static_cast<FriBidiStrIndex>(line.size())},
          types(line.size()),
          levels(line.size()) {
        std::vector<FriBidiBracketType> brackets(line.size());
        fribidi_get_bidi_types(text.data(), length, types.data());
        fribidi_get_bracket_types(text.data(), length, types.data(), brackets.data());
        if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length, &direction,
                                                levels.data()) == 0) {
            throw std::bad_alloc{};
        }
    }

    std::vector<FriBidiChar> text;
    FriBidiStrIndex length;
    std::vector<FriBidiCharType> types;
    std::vector<FriBidiLevel> levels;
    FriBidiParType direction = FRIBIDI_PAR_ON;
};

/// Blanks, digits and marks belong to the script before them.
std::vector<hb_script_t> scripts_of(std::u32string_view line) {
    std::vector<hb_script_t> scripts;
    hb_script_t current = HB_SCRIPT_COMMON;
    for (const char32_t character : line) {
        const hb_script_t own = hb_unicode_script(hb_unicode_funcs_get_default(), character);
        if (own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED) {
            if (current == HB_SCRIPT_COMMON) {
                std::fill(scripts.begin(), scripts.end(), own);
            }
            current = own;
        }
        scripts.push_back(current);
    }
    return scripts;
}

}  // namespace

std::vector<TextRun> find_runs(std::u32string_view line) {
    Paragraph paragraph{line};
    std::vector<FriBidiStrIndex> order(line.size());
    std::iota(order.begin(), order.end(), 0);
    if (fribidi_reorder_line(0, paragraph.types.data(), paragraph.length, 0, paragraph.direction,
                             paragraph.levels.data(), nullptr, order.data()) == 0) {
        throw std::bad_alloc{};
    }
    const std::vector<hb_script_t> scripts = scripts_of(line);
    std::vector<TextRun> runs;
    std::size_t previous = 0;
    for (const std::size_t index : order) {
        const bool right_to_left = FRIBIDI_LEVEL_IS_RTL(paragraph.levels[index]) != 0;
        if (runs.empty() || index != (right_to_left ? previous - 1 : previous + 1) ||
            paragraph.levels[index] != paragraph.levels[previous] || scripts[index] != scripts[previous]) {
            runs.push_back({index, 0, right_to_left});
        }
        runs.back().start = std::min(runs.back().start, index);
        ++runs.back().length;
        previous = index;
    }
    return runs;
}

char32_t mirrored(char32_t character) {
    FriBidiChar mirror = character;
    fribidi_get_mirror_char(character, &mirror);
    return mirror;
}

std::u32string joined_forms(std::u32string_view line) {
    Paragraph paragraph{line};
    std::vector<FriBidiArabicProp> joins(line.size());
    fribidi_get_joining_types(paragraph.text.data(), paragraph.length, joins.data());
    fribidi_join_arabic(paragraph.types.data(), paragraph.length, paragraph.levels.data(), joins.data());
    fribidi_shape_arabic(FRIBIDI_FLAGS_ARABIC, paragraph.levels.data(), paragraph.length, joins.data(),
                         paragraph.text.data());
    return {paragraph.text.begin(), paragraph.text.end()};
}

}  // namespace lcdfb::draw::bidi
