#include "draw/text/script.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "pixel/text.hpp"

namespace lcdfb::draw {
namespace {

struct CharacterRange {
    char32_t first;
    char32_t last;
};

/// From Hebrew to the scripts of South and South-East Asia, with their later extensions.
constexpr std::array<CharacterRange, 6> shaped_ranges{{{0x0590, 0x1CFF},
                                                       {0xA800, 0xABFF},
                                                       {0xFB1D, 0xFDFF},
                                                       {0xFE70, 0xFEFC},
                                                       {0x10800, 0x11FFF},
                                                       {0x1E800, 0x1EFFF}}};

const utf8proc_property_t& unicode_facts(char32_t character) {
    return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
}

bool is_right_to_left(char32_t character) {
    if (character < shaped_ranges.front().first) {
        return false;
    }
    const auto kind = unicode_facts(character).bidi_class;
    return kind == UTF8PROC_BIDI_CLASS_R || kind == UTF8PROC_BIDI_CLASS_AL ||
           kind == UTF8PROC_BIDI_CLASS_RLE || kind == UTF8PROC_BIDI_CLASS_RLO ||
           kind == UTF8PROC_BIDI_CLASS_RLI;
}

/// The vowels of Thai and Lao that are written before their consonant.
bool is_leading_vowel(char32_t character) {
    return (character >= 0x0E40 && character <= 0x0E44) || (character >= 0x0EC0 && character <= 0x0EC4);
}

}  // namespace

bool is_invisible(char32_t character) {
    return character >= 0x061C && unicode_facts(character).category == UTF8PROC_CATEGORY_CF;
}

bool needs_shaping(std::u32string_view line) {
    return std::any_of(line.begin(), line.end(), [](char32_t character) {
        const auto holds = [=](CharacterRange range) {
            return character >= range.first && character <= range.last;
        };
        return character >= 0x0300 && !is_invisible(character) &&
               (!pixel::takes_a_cell(character) ||
                std::any_of(shaped_ranges.begin(), shaped_ranges.end(), holds));
    });
}

bool starts_cluster(std::u32string_view line, std::size_t index) {
    constexpr int virama_class = 9;
    if (index == 0 || index >= line.size() || line[index] < 0x0300) {
        return true;
    }
    const char32_t previous = line[index - 1];
    const utf8proc_property_t& facts = unicode_facts(line[index]);
    const bool is_tied =
        facts.category == UTF8PROC_CATEGORY_LO &&
        (unicode_facts(previous).combining_class == virama_class || is_leading_vowel(previous));
    return !is_tied && pixel::takes_a_cell(line[index]) && facts.category != UTF8PROC_CATEGORY_MC &&
           facts.boundclass != UTF8PROC_BOUNDCLASS_SPACINGMARK;
}

bool has_right_to_left(std::u32string_view line) {
    return std::any_of(line.begin(), line.end(), is_right_to_left);
}

bool starts_right_to_left(std::u32string_view line) {
    int isolates = 0;
    for (const char32_t character : line) {
        const auto kind = unicode_facts(character).bidi_class;
        if (kind == UTF8PROC_BIDI_CLASS_LRI || kind == UTF8PROC_BIDI_CLASS_RLI ||
            kind == UTF8PROC_BIDI_CLASS_FSI) {
            ++isolates;
        } else if (kind == UTF8PROC_BIDI_CLASS_PDI) {
            isolates = std::max(isolates - 1, 0);
        } else if (isolates == 0 && (kind == UTF8PROC_BIDI_CLASS_L || kind == UTF8PROC_BIDI_CLASS_R ||
                                     kind == UTF8PROC_BIDI_CLASS_AL)) {
            return kind != UTF8PROC_BIDI_CLASS_L;
        }
    }
    return false;
}

}  // namespace lcdfb::draw
