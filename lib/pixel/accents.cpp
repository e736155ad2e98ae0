#include "pixel/accents.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace lcdfb::pixel {
namespace {

std::vector<utf8proc_int32_t> canonical_parts(char32_t character) {
    std::vector<utf8proc_int32_t> parts(4);
    const auto count = character <= 0x10FFFF
                           ? utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), parts.data(),
                                                     4, UTF8PROC_DECOMPOSE, nullptr)
                           : 0;
    parts.resize(std::clamp<utf8proc_ssize_t>(count, 0, 4));
    return parts;
}

}  // namespace

std::vector<char32_t> with_fewer_accents(char32_t character) {
    const auto parts = canonical_parts(character);
    // The stroke of a sign such as ≠ is no accent.
    if (parts.size() < 2 || (utf8proc_category(parts.front()) != UTF8PROC_CATEGORY_LU &&
                             utf8proc_category(parts.front()) != UTF8PROC_CATEGORY_LL)) {
        return {};
    }
    std::vector<char32_t> letters;
    for (std::size_t accent = 1; accent < parts.size() && parts.size() > 2; ++accent) {
        std::array pair{parts.front(), parts[accent]};
        if (utf8proc_normalize_utf32(pair.data(), pair.size(), UTF8PROC_COMPOSE) == 1) {
            letters.push_back(pair.front());
        }
    }
    letters.push_back(parts.front());
    return letters;
}

std::u32string split_voiced_kana(std::u32string_view line, const std::function<bool(char32_t)>& stays_whole) {
    constexpr utf8proc_int32_t combining_dakuten = 0x3099;
    std::u32string cells;
    for (const char32_t character : line) {
        const bool is_kana = character >= U'ぁ' && character <= U'ヺ';
        const auto parts = is_kana ? canonical_parts(character) : std::vector<utf8proc_int32_t>{};
        if (parts.size() == 2 && !(stays_whole && stays_whole(character))) {
            cells += {static_cast<char32_t>(parts[0]), parts[1] == combining_dakuten ? U'゛' : U'゜'};
        } else {
            cells += character;
        }
    }
    return cells;
}

}  // namespace lcdfb::pixel
