#include "sim/character/rom.hpp"

#include <string_view>

namespace lcdfb::sim {
namespace {

// In these tables a question mark is a code without a known character.
constexpr std::u32string_view a00_from_e0 = U"αäβεμσρ?√???¢?ñö??θ∞ΩüΣπ??千万円÷?█";
constexpr std::u32string_view a02_from_10 = U"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼";
constexpr std::u32string_view a02_from_80 = U"БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔θΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´°±²³?μ¶·ω";
static_assert(a00_from_e0.size() == 0x20 && a02_from_10.size() == 0x10 && a02_from_80.size() == 0x39);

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
    return rom == CharacterRom::a00 ? a00_character(code) : a02_character(code);
}

}  // namespace lcdfb::sim
