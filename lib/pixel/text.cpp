#include "pixel/text.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <span>

namespace lcdfb::pixel {
namespace {

constexpr char32_t replacement = 0xFFFD;
constexpr char32_t escape = 0x1B;
constexpr std::size_t tab_width = 8;

const utf8proc_property_t& property(char32_t character) {
    return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
}

std::u32string from_utf16(std::string_view bytes, bool big_endian) {
    std::u32string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        const auto first = static_cast<unsigned char>(bytes[i]);
        const auto second = static_cast<unsigned char>(bytes[i + 1]);
        append_utf16_unit(text, big_endian ? first << 8 | second : second << 8 | first);
    }
    std::ranges::replace_if(
        text, [](char32_t unit) { return unit >= 0xD800 && unit <= 0xDFFF; }, replacement);
    return text;
}

/// A byte that is not UTF-8 is Windows-1252, which extends Latin-1. Its five unused bytes stay controls.
char32_t from_stray_byte(unsigned char byte) {
    constexpr std::u32string_view from_80h = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    static_assert(from_80h.size() == 0x20);
    return byte >= 0x80 && byte < 0xA0 ? from_80h[byte - 0x80] : byte;
}

std::u32string decode(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return from_utf16(bytes.substr(2), bytes.front() == '\xFE');
    }
    std::u32string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        utf8proc_int32_t character = 0;
        const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                                             static_cast<utf8proc_ssize_t>(bytes.size()), &character);
        text += length > 0 ? static_cast<char32_t>(character) : from_stray_byte(bytes.front());
        bytes.remove_prefix(length > 0 ? length : 1);
    }
    return text;
}

/// The length of the ECMA-48 sequence at the start of a line's rest, which is ESC or CSI.
std::size_t escape_length(std::u32string_view text) {
    const char32_t kind = text.front() != escape ? U'[' : text.size() > 1 ? text[1] : U'\0';
    std::size_t end = text.front() == escape ? 1 : 0;
    if (std::u32string_view{U"]PX^_"}.find(kind) != std::u32string_view::npos) {
        // A string, such as a window's title. It ends with BEL or ST, which are then dropped in their turn.
        return std::min(text.find_first_of(U"\a\x1B\x9C", 1), text.size());
    }
    const auto is_within = [&](char32_t low, char32_t high) {
        return end < text.size() && text[end] >= low && text[end] <= high;
    };
    end += kind == U'[' ? 1 : 0;
    while (is_within(U' ', kind == U'[' ? U'?' : U'/')) {
        ++end;
    }
    return is_within(U'0', U'~') ? end + 1 : end;
}

bool is_mark(char32_t character) {
    const auto category = property(character).category;
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME;
}

/// Appends a character's canonical parts, with the accents in canonical order.
void append_decomposed(std::vector<utf8proc_int32_t>& parts, char32_t character) {
    std::array<utf8proc_int32_t, 4> found{};  // Unicode promises no more.
    const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), found.data(),
                                               found.size(), UTF8PROC_DECOMPOSE, nullptr);
    for (const utf8proc_int32_t part : std::span{found}.first(std::clamp<utf8proc_ssize_t>(count, 0, 4))) {
        const int rank = property(part).combining_class;
        auto place = parts.end();
        // No letter has many accents, and the limit keeps a heap of them from taking quadratic time.
        while (rank != 0 && place != parts.begin() && parts.end() - place < 4 &&
               property(place[-1]).combining_class > rank) {
            --place;
        }
        parts.insert(place, part);
    }
}

/// Gives a line's characters in normal form C, without its escape sequences.
std::vector<utf8proc_int32_t> normalised(std::u32string_view line) {
    std::vector<utf8proc_int32_t> parts;
    parts.reserve(line.size());
    while (!line.empty()) {
        const bool is_escape = line.front() == escape || line.front() == 0x9B;
        if (!is_escape) {
            append_decomposed(parts, line.front());
        }
        line.remove_prefix(is_escape ? escape_length(line) : 1);
    }
    parts.resize(
        utf8proc_normalize_utf32(parts.data(), static_cast<utf8proc_ssize_t>(parts.size()),
                                 static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE)));
    return parts;
}

/// Marks, joiners and marks of direction. Variation selectors ask for glyphs that a glass can't show.
bool steers_a_font(char32_t character) {
    const auto within = [=](char32_t first, char32_t last) {
        return character >= first && character <= last;
    };
    return (is_mark(character) && !within(0xFE00, 0xFE0F) && !within(0xE0100, 0xE01EF)) ||
           character == 0x061C || within(0x200C, 0x200F) || within(0x202A, 0x202E) || within(0x2066, 0x2069);
}

/// Keeps up to `most_marks` after each character that takes a cell.
std::u32string printable(std::u32string_view line, int most_marks) {
    std::u32string text;
    std::size_t all_marks = 0;
    int marks = 0;
    for (const char32_t character : normalised(line)) {
        const auto category = property(character).category;
        if (!takes_a_cell(character)) {
            if (marks < most_marks && steers_a_font(character)) {
                text += character;
                ++marks;
                ++all_marks;
            }
        } else if (character == U'\t') {
            text.append(tab_width - (text.size() - all_marks) % tab_width, U' ');
            marks = 0;
        } else if (category != UTF8PROC_CATEGORY_CC) {
            text += category == UTF8PROC_CATEGORY_ZS ? U' ' : character;
            marks = 0;
        }
    }
    return text;
}

std::vector<std::u32string> printable_lines(std::string_view bytes, int most_marks) {
    std::vector<std::u32string> lines = split_lines(bytes);
    for (std::u32string& line : lines) {
        line = printable(line, most_marks);
    }
    return lines;
}

}  // namespace

bool takes_a_cell(char32_t character) {
    return character < 0xAD || (!is_mark(character) && property(character).category != UTF8PROC_CATEGORY_CF);
}

std::vector<std::u32string> decode_lines(std::string_view bytes) {
    return printable_lines(bytes, 0);
}

std::vector<std::u32string> decode_lines_with_marks(std::string_view bytes) {
    return printable_lines(bytes, 8);
}

std::vector<std::u32string> split_lines(std::string_view bytes) {
    std::u32string text = decode(bytes);
    // Neither a byte-order mark nor the zeros that pad a file make a line.
    std::erase_if(text, [](char32_t character) { return character == 0 || character == 0xFEFF; });
    std::vector<std::u32string> lines;
    for (std::u32string_view rest = text; !rest.empty();) {
        const std::size_t end = std::min(rest.find_first_of(U"\n\r\u2028\u2029"), rest.size());
        lines.emplace_back(rest.substr(0, end));
        rest.remove_prefix(end);
        rest.remove_prefix(rest.starts_with(U"\r\n") ? 2 : std::min<std::size_t>(1, rest.size()));
    }
    return lines;
}

void append_utf16_unit(std::u32string& text, char32_t unit) {
    if (unit >> 10 == 0xDC00 >> 10 && !text.empty() && text.back() >> 10 == 0xD800 >> 10) {
        text.back() = 0x10000 + ((text.back() & 0x3FF) << 10) + (unit & 0x3FF);
    } else {
        text += unit;
    }
}

std::string to_utf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t character : text) {
        const auto code = static_cast<utf8proc_int32_t>(character);
        std::array<utf8proc_uint8_t, 4> encoded{};
        const auto length =
            utf8proc_encode_char(utf8proc_codepoint_valid(code) ? code : 0xFFFD, encoded.data());
        bytes.append(encoded.begin(), encoded.begin() + length);
    }
    return bytes;
}

}  // namespace lcdfb::pixel
