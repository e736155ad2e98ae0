#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "pixel/text.hpp"

namespace lcdfb::pixel {
namespace {

/// Characters that Unicode does not decompose, each above its nearest in ASCII. Capitals follow from these.
struct AsciiSubstitutes {
    std::u32string_view characters;
    std::string_view plain;
};

constexpr std::array substitute_table{
    AsciiSubstitutes{U"æðøþßđħıĸłŋœŧƒəɛɔ", "adotsdhiklnotfeeo"},
    AsciiSubstitutes{U"αβγδεζηθικλμνξοπρςστυφχψω", "abgdezitiklunxoprsstyfhpo"},
    AsciiSubstitutes{U"абвгдежзиклмнопрстуфхцчшщъыьэюя", "abvgdezziklmnoprstufhccss'y'eua"},
    AsciiSubstitutes{U"ђєѕіјљњћџґ", "desijlncdg"},
    AsciiSubstitutes{U"‘’‚′´“”„«»‹›‐‑‒–—―−•·×÷⁄∕¡¿¦°¢£¥€©®§¶±¬",
                     "'''''\"\"\"<><>-------*.x///!?|ocLYEcRSP+-"},
    AsciiSubstitutes{U"←→↑↓◀▶▲▼≤≥≈≠√●○■□♥★✓✗", "<>^v<>^v<>~#v*o#o**vx"},
    AsciiSubstitutes{U"─━═│┃║▁▂▃▄▅▆▇█▉▊▋▌▍▎▏▀▐▔▕░▒▓", "--=|||___==######||||\"|-|.:#"},
};
static_assert(std::ranges::all_of(substitute_table, [](const AsciiSubstitutes& substitutes) {
    return substitutes.characters.size() == substitutes.plain.size();
}));

char32_t look_up(char32_t character) {
    if (character >= U' ' && character <= U'~') {
        return character;
    }
    for (const AsciiSubstitutes& substitutes : substitute_table) {
        if (const auto found = substitutes.characters.find(character); found != std::u32string_view::npos) {
            return static_cast<unsigned char>(substitutes.plain[found]);
        }
    }
    const bool is_box_drawing = character >= U'─' && character <= U'╿';
    return is_box_drawing ? U'+' : 0;
}

/// A letter without its accents, or the first part of a ligature or of a sign such as ².
utf8proc_int32_t base_of(utf8proc_int32_t character) {
    std::array<utf8proc_int32_t, 18> parts{character};
    utf8proc_decompose_char(character, parts.data(), parts.size(),
                            static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), nullptr);
    return parts.front();
}

}  // namespace

char32_t plain_letter(char32_t character) {
    if (const char32_t listed = look_up(character); listed != 0) {
        return listed;
    }
    if (character > 0x10FFFF) {
        return U'?';
    }
    const utf8proc_int32_t base = base_of(static_cast<utf8proc_int32_t>(character));
    const utf8proc_int32_t lower = utf8proc_tolower(base);
    const char32_t plain = look_up(lower);
    if (plain == 0) {
        return U'?';
    }
    return lower == base ? plain : utf8proc_toupper(static_cast<utf8proc_int32_t>(plain));
}

}  // namespace lcdfb::pixel
