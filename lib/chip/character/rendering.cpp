#include "chip/character/rendering.hpp"

#include <bit>

#include "chip/character/instructions.hpp"
#include "pixel/rom_code.hpp"
#include "pixel/text.hpp"

namespace lcdfb::chip::character {
namespace {

constexpr int font_rows = pixel::font_height;
constexpr int cell_width = 5;

bool is_block(char32_t character) {
    return character >= U'▀' && character <= U'▟';
}

pixel::Dots stretched(const pixel::Dots& dots, int height) {
    pixel::Dots result{};
    for (int row = 0; row < height; ++row) {
        result[row] = dots[(2 * row + 1) * font_rows / (2 * height)];
    }
    return result;
}

pixel::Dots clipped(const pixel::Dots& dots, int height) {
    pixel::Dots result{};
    for (int row = 0; row < height; ++row) {
        result[row] = dots[row] & dot_bits;
    }
    return result;
}

// Look-alikes get the same dots, and so share a place in CGRAM. Blocks fill a cell of either height.
std::optional<pixel::Dots> font_dots(char32_t character, int cell_height) {
    for (const char32_t look_alike : look_alikes(character)) {
        if (const auto dots = pixel::find_dots(look_alike)) {
            return dots;
        }
    }
    const auto dots = pixel::find_dots(character);
    return dots && is_block(character) ? stretched(*dots, cell_height) : dots;
}

std::optional<std::uint8_t> code_in_rom(const CharacterSpec& spec, char32_t character) {
    if (const auto code = pixel::to_rom_code(character)) {
        // What CGRAM holds is the encoder's own affair.
        return *code < first_code_in_rom ? ' ' : *code;
    }
    return find_code(spec.rom, character, spec.rom_codes);
}

// A bar that finds no room in CGRAM is rounded to whole cells.
std::uint8_t rounded_block(const CharacterSpec& spec, const pixel::Dots& dots) {
    int dark_dots = 0;
    for (const std::uint8_t row : dots) {
        dark_dots += std::popcount(row);
    }
    return 2 * dark_dots < cell_width * spec.cell_height ? ' ' : code_in_rom(spec, U'█').value_or('#');
}

std::uint8_t plain_code(const CharacterSpec& spec, char32_t character) {
    // A00 lacks ß, but it has a β.
    if (const auto beta = character == U'ß' ? code_in_rom(spec, U'β') : std::nullopt) {
        return *beta;
    }
    // The ASCII characters that some ROMs lack, and the nearest that all have.
    constexpr std::u32string_view lacking = U"\\~{}|";
    constexpr std::string_view nearest = "/-()!";
    const char32_t letter = pixel::plain_letter(character);
    const std::size_t index = lacking.find(letter);
    return code_in_rom(spec, letter).value_or(index < nearest.size() ? nearest[index] : '?');
}

}  // namespace

Rendering find_rendering(const CharacterSpec& spec, const TextFrame& frame, char32_t character) {
    const auto code = code_in_rom(spec, character);
    const auto own_glyph = frame.glyphs.find(character);
    if (code && own_glyph == frame.glyphs.end()) {
        return {.code = *code, .exact = !pixel::to_rom_code(character)};
    }

    Rendering rendering{.code = code ? *code : plain_code(spec, character)};
    if (own_glyph != frame.glyphs.end()) {
        rendering.dots = clipped(own_glyph->second, spec.cell_height);
        rendering.kind = Rendering::Kind::user_defined;
    } else {
        rendering.dots = font_dots(character, spec.cell_height);
        if (rendering.dots && is_block(character)) {
            rendering.kind = Rendering::Kind::block;
            rendering.code = rounded_block(spec, *rendering.dots);
        }
    }
    return rendering.dots == pixel::Dots{} ? Rendering{.code = ' ', .exact = true} : rendering;
}

}  // namespace lcdfb::chip::character
