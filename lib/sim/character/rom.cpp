#include "sim/character/rom.hpp"

#include <span>
#include <string_view>

namespace lcdfb::sim {
namespace {

// In these tables a question mark is a code without a known character.
constexpr std::u32string_view a00_from_e0 = U"αäβεμσρ?√???¢?ñö??θ∞ΩüΣπ??千万円÷?█";
constexpr std::u32string_view a02_from_10 = U"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼";
constexpr std::u32string_view a02_from_80 = U"БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔θΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´°±²³?μ¶·ω";
static_assert(a00_from_e0.size() == 0x20 && a02_from_10.size() == 0x10 && a02_from_80.size() == 0x39);

/// Characters with consecutive codes.
struct RomRun {
    int first;
    std::u32string_view characters;
};

constexpr RomRun cyrillic_runs[] = {
    {0x5C, U"¢"},
    {0x7E, U"↵"},
    {0xA0, U"БГЁЖЗИЙЛПУФЧШЪЫЭ"},
    {0xB0, U"ЮЯбвгёжзийклмнпт"},
    {0xC0, U"чшъыьэюя«»„”№¿ƒ£"},
    {0xD9, U"↑↓"},
    {0xE0, U"ДЦЩдфцщ´¨˜éç"},
    {0xEF, U"°"},
    {0xF0, U"¼⅓½¾"},
    {0xFD, U"§¶█"},
};

constexpr RomRun st7066_0b_runs[] = {
    {0x10, U"±≡"},
    {0x1A, U"≈∫"},
    {0x1E, U"²³"},
    {0x60, U"‘"},
    {0x7F, U"⌂"},
    {0x80, U"ÇüéâäàåçêëèïîìÄÅ"},
    {0x90, U"ÉæÆôöòûùÿÖÜñÑªº¿"},
    {0xA0, U"áíóú¢£¥"},
    {0xA8, U"ƒ¡ÃãÕõØø"},
    {0xB0, U"˙¨°`´½¼×÷≤≥«»≠√⁻"},
    {0xC0, U"⌠⌡∞◸↲↑↓→←┌┐└┘●®©"},
    {0xD0, U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"},
    {0xE0, U"βγδεζηθικλμνξπρσ"},
    {0xF0, U"τυχψω▼▶◀"},
};

/// Outside its runs, such a ROM has ASCII from the space to `last_ascii`.
char32_t character_in_runs(std::span<const RomRun> runs, char last_ascii, std::uint8_t code) {
    for (const RomRun& run : runs) {
        if (code >= run.first && code - run.first < std::ssize(run.characters)) {
            return run.characters[code - run.first];
        }
    }
    return code >= ' ' && code <= last_ascii ? code : unknown_character;
}

char32_t look_up(std::u32string_view table, int index) {
    return table[index] == U'?' ? unknown_character : table[index];
}

char32_t a00_character(std::uint8_t code) {
    switch (code) {
        case 0x5C:
            return U'¥';
        case 0x7E:
            return U'→';
        case 0x7F:
            return U'←';
        case 0xDF:
            // The katakana sound mark, which everybody uses as a degree sign.
            return U'°';
        default:
            break;
    }
    if (code >= 0xE0) {
        return look_up(a00_from_e0, code - 0xE0);
    }
    if (code >= 0xA1) {
        return U'\uFF61' + (code - 0xA1);
    }
    return code >= 0x20 && code < 0x80 ? code : unknown_character;
}

char32_t a02_character(std::uint8_t code) {
    if (code < 0x20) {
        return look_up(a02_from_10, code - 0x10);
    }
    if (code >= 0x80 && code <= 0xB8) {
        return look_up(a02_from_80, code - 0x80);
    }
    switch (code) {
        case 0x7F:
            return U'⌂';
        case 0xD8:
            return U'Φ';
        default:
            return code;
    }
}

}  // namespace

char32_t rom_character(CharacterRom rom, std::uint8_t code) {
    if (code < 0x10) {
        return custom_character;
    }
    switch (rom) {
        case CharacterRom::a00:
            return a00_character(code);
        case CharacterRom::a02:
            return a02_character(code);
        case CharacterRom::cyrillic:
            return character_in_runs(cyrillic_runs, 'z', code);
        case CharacterRom::st7066_0b:
            return character_in_runs(st7066_0b_runs, '~', code);
    }
    return unknown_character;
}

char32_t font_bank_character(int bank, std::uint8_t code) {
    if (bank == 0 || bank == 2) {
        return rom_character(bank == 0 ? CharacterRom::a00 : CharacterRom::cyrillic, code);
    }
    return code < 0x10 ? custom_character : character_in_runs({}, '~', code);
}

}  // namespace lcdfb::sim
