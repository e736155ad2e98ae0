#include "symbols.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

namespace lcdfb::lcdproc {
namespace {

// At the far end of the private use area, away from users' own glyphs.
constexpr char32_t upper_bar = U'\uF8E0';
constexpr char32_t both_bars = U'\uF8E1';
constexpr char32_t lower_bar = U'▃';

// The characters that shape_of() draws, in a private use plane. A bar's is its first plus its pixels.
constexpr char32_t first_hbar = 0xF4000;
constexpr char32_t first_vbar = 0xF8000;
constexpr int longest_bar = 0x3FFF;
constexpr char32_t colon_dot = 0xFC000;
// A big digit's level strokes: the first, with the bits that say where in the cell they are.
constexpr char32_t first_strokes = 0xFC010;
constexpr char32_t at_top = 1;
constexpr char32_t at_bottom = 2;
constexpr char32_t in_left_half = 4;
constexpr char32_t in_right_half = 8;

constexpr std::array glyphs{
    draw::CustomGlyph{upper_bar, {0x1F, 0x1F, 0x1F, 0, 0, 0, 0, 0}, true},
    draw::CustomGlyph{both_bars, {0x1F, 0x1F, 0x1F, 0, 0, 0x1F, 0x1F, 0x1F}, true},
    draw::CustomGlyph{U'⏭', {0, 0x11, 0x19, 0x1D, 0x19, 0x11, 0, 0}},
    draw::CustomGlyph{U'⏮', {0, 0x11, 0x13, 0x17, 0x13, 0x11, 0, 0}},
};

constexpr std::pair<std::string_view, char32_t> icons[]{
    {"BLOCK_FILLED", U'█'},
    {"HEART_OPEN", U'♡'},
    {"HEART_FILLED", U'♥'},
    {"ARROW_UP", U'↑'},
    {"ARROW_DOWN", U'↓'},
    {"ARROW_LEFT", U'←'},
    {"ARROW_RIGHT", U'→'},
    {"CHECKBOX_OFF", U'□'},
    {"CHECKBOX_ON", U'■'},
    {"CHECKBOX_GRAY", U'▣'},
    {"SELECTOR_AT_LEFT", U'▸'},
    {"SELECTOR_AT_RIGHT", U'◂'},
    {"ELLIPSIS", U'…'},
    {"STOP", U'■'},
    {"PAUSE", U'‖'},
    {"PLAY", U'▶'},
    {"PLAYR", U'◀'},
    {"FF", U'»'},
    {"FR", U'«'},
    {"NEXT", U'⏭'},
    {"PREV", U'⏮'},
    {"REC", U'●'},
};

/// The lit segments of each digit: a is the top, b to f go clockwise, and g is the middle.
constexpr std::array<std::string_view, 10> segments{"abcdef", "bc",     "abdeg", "abcdg",   "bcfg",
                                                    "acdfg",  "acdefg", "abc",   "abcdefg", "abcdfg"};

int eighths(int pixels, int whole) {
    return std::clamp((pixels * 8 + whole / 2) / whole, 1, 8);
}

char32_t bars(bool upper, bool lower) {
    if (upper) {
        return lower ? both_bars : upper_bar;
    }
    return lower ? lower_bar : U' ';
}

}  // namespace

std::span<const draw::CustomGlyph> custom_glyphs() {
    return glyphs;
}

std::optional<char32_t> find_icon(std::string_view name) {
    const auto same = [](unsigned char given, char known) { return std::toupper(given) == known; };
    for (const auto& [known, character] : icons) {
        if (std::equal(name.begin(), name.end(), known.begin(), known.end(), same)) {
            return character;
        }
    }
    return std::nullopt;
}

char32_t left_block(int pixels, int cell_width) {
    return U'█' + 8 - eighths(pixels, cell_width);
}

char32_t lower_block(int pixels, int cell_height) {
    return U'█' - 8 + eighths(pixels, cell_height);
}

char32_t hbar_cell(int pixels, const CellGeometry& display) {
    return display.real_pixels && pixels < display.cell_width ? first_hbar + std::min(pixels, longest_bar)
                                                              : left_block(pixels, display.cell_width);
}

char32_t vbar_cell(int pixels, const CellGeometry& display) {
    return display.real_pixels && pixels < display.cell_height ? first_vbar + std::min(pixels, longest_bar)
                                                               : lower_block(pixels, display.cell_height);
}

// Seven segments need only five of a character display's eight glyphs, and leave a gap between digits.
std::vector<std::u32string> big_digit(int digit, int display_rows) {
    if (display_rows < 2) {
        return {std::u32string(1, digit == colon ? U':' : U'0' + digit)};
    }
    if (digit == colon) {
        return display_rows < 4 ? std::vector<std::u32string>{U"·", U"·"}
                                : std::vector<std::u32string>{U" ", U"·", U"·", U" "};
    }
    const auto lit = [digit](char segment) { return segments.at(digit).find(segment) != std::string::npos; };
    const auto row = [&](char left, char32_t middle, char right) {
        return std::u32string{lit(left) ? U'▐' : U' ', middle, lit(right) ? U'▌' : U' '};
    };
    if (display_rows < 4) {
        return {row('f', bars(lit('a'), lit('g')), 'b'), row('e', bars(false, lit('d')), 'c')};
    }
    return {row('f', bars(lit('a'), false), 'b'), row('f', bars(false, lit('g')), 'b'), row('e', U' ', 'c'),
            row('e', bars(false, lit('d')), 'c')};
}

std::u32string with_even_strokes(std::u32string row) {
    std::replace(row.begin(), row.end(), U'·', colon_dot);
    if (row.size() != 3 || row[1] == U' ') {
        return row;
    }
    const char32_t strokes =
        first_strokes | (row[1] != lower_bar ? at_top : 0) | (row[1] != upper_bar ? at_bottom : 0);
    // Where there is no upright stroke, the level ones reach into the corner.
    return {row[0] == U' ' ? strokes | in_right_half : row[0], strokes | in_left_half | in_right_half,
            row[2] == U' ' ? strokes | in_left_half : row[2]};
}

Shape shape_of(char32_t character, draw::Size cell) {
    using Areas = std::vector<draw::Rect>;
    if (character >= first_hbar && character <= first_hbar + longest_bar) {
        return Areas{{0, 0, std::min(static_cast<int>(character - first_hbar), cell.width), cell.height}};
    }
    if (character >= first_vbar && character <= first_vbar + longest_bar) {
        const int height = std::min(static_cast<int>(character - first_vbar), cell.height);
        return Areas{{0, cell.height - height, cell.width, height}};
    }
    // The upright strokes are half a cell wide.
    const int stroke = std::min(cell.width / 2, cell.height * 3 / 8);
    if (character == colon_dot) {
        return Areas{{(cell.width - stroke) / 2, (cell.height - stroke) / 2, stroke, stroke}};
    }
    if ((character & ~char32_t{0xF}) != first_strokes) {
        return std::nullopt;
    }
    const auto has = [character](char32_t bit) { return (character & bit) != 0; };
    const int left = has(in_left_half) ? 0 : cell.width / 2;
    const int width = (has(in_right_half) ? cell.width : cell.width / 2) - left;
    return Areas{{left, 0, width, has(at_top) ? stroke : 0},
                 {left, cell.height - stroke, width, has(at_bottom) ? stroke : 0}};
}

}  // namespace lcdfb::lcdproc
