#include "chip/character/rom.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace lcdfb::chip::character {
namespace {

// The character of each code, or 0 where it is not to be used.
struct RomTable {
    std::array<char32_t, 256> characters{};
    // A character that the ROM lacks, and the one that its makers mean to serve for it.
    std::pair<char32_t, char32_t> substitute{};

    constexpr void put(unsigned code, std::u32string_view run) {
        for (const char32_t character : run) {
            characters[code++] = character;
        }
    }

    constexpr void put_range(unsigned first_code, unsigned last_code, char32_t first_character) {
        for (unsigned code = first_code; code <= last_code; ++code) {
            characters[code] = first_character + (code - first_code);
        }
    }
};

constexpr RomTable a00 = [] {
    RomTable table;
    table.put_range(0x20, 0x7D, U' ');
    table.put(0x5C, U"¥");
    table.put(0x7E, U"→←");
    table.put_range(0xA1, 0xDE, U'｡');
    // DF is the half-width handakuten, which everybody uses as the degree sign.
    table.put(0xDF, U"°αäβεμσρ");
    table.put(0xE8, U"√");
    table.put(0xEC, U"¢");
    table.put(0xEE, U"ñö");
    table.put(0xF2, U"θ∞ΩüΣπ");
    table.put(0xFA, U"千万円÷");
    table.put(0xFF, U"█");
    return table;
}();

constexpr RomTable a02 = [] {
    RomTable table;
    table.put(0x10, U"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼");
    table.put_range(0x20, 0x7E, U' ');
    table.put(0x7F, U"⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔θΩδ∞♥ε∩‖");
    table.put_range(0xA1, 0xFF, U'¡');
    table.put(0xA8, U"ƒ");
    table.put(0xAC, U"ЮЯ");
    table.put(0xAF, U"´");
    table.characters[0xB4] = 0;
    table.put(0xB5, U"μ");
    table.put(0xB8, U"ω");
    table.put(0xD8, U"Φ");
    return table;
}();

constexpr RomTable cyrillic = [] {
    RomTable table{.substitute = {U'Ь', U'b'}};
    table.put_range(0x20, 0x7A, U' ');
    table.put(0x5C, U"¢");
    table.put(0x7E, U"↵");
    table.put(0xA0, U"БГЁЖЗИЙЛПУФЧШЪЫЭ");
    table.put(0xB0, U"ЮЯбвгёжзийклмнпт");
    table.put(0xC0, U"чшъыьэюя«»„”№¿ƒ£");
    table.put(0xD9, U"↑↓");
    table.put(0xE0, U"ДЦЩдфцщ´¨˜éç");
    table.put(0xEF, U"°¼⅓½¾");
    table.put(0xFD, U"§¶█");
    return table;
}();

constexpr RomTable st7066_0b = [] {
    RomTable table{.substitute = {U'ß', U'β'}};
    table.put(0x10, U"±≡");
    table.put(0x1A, U"≈∫");
    table.put(0x1E, U"²³");
    table.put_range(0x20, 0x7E, U' ');
    table.put(0x60, U"‘");
    table.put(0x7F, U"⌂");
    table.put(0x80, U"ÇüéâäàåçêëèïîìÄÅ");
    table.put(0x90, U"ÉæÆôöòûùÿÖÜñÑªº¿");
    table.put(0xA0, U"áíóú¢£¥");
    table.put(0xA8, U"ƒ¡ÃãÕõØø");
    table.put(0xB0, U"˙¨°`´½¼×÷≤≥«»≠√⁻");
    table.put(0xC0, U"⌠⌡∞◸↲↑↓→←┌┐└┘●®©");
    table.put(0xD0, U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα");
    table.put(0xE0, U"βγδεζηθικλμνξπρσ");
    table.put(0xF0, U"τυχψω▼▶◀");
    return table;
}();

// clang-format off
constexpr std::u32string_view look_alike_groups[] = {
    // Latin, then Greek and Cyrillic.
    U"A\u0391\u0410", U"B\u0392\u0412", U"C\u0421", U"E\u0395\u0415", U"H\u0397\u041D", U"I\u0399\u0406",
    U"J\u0408", U"K\u039A\u041A\u212A", U"M\u039C\u041C", U"N\u039D", U"O\u039F\u041E", U"P\u03A1\u0420",
    U"S\u0405", U"T\u03A4\u0422", U"X\u03A7\u0425", U"Y\u03A5", U"Z\u0396",
    U"a\u0430", U"c\u0441", U"e\u0435", U"i\u0456", U"j\u0458", U"o\u03BF\u043E", U"p\u0440", U"s\u0455",
    U"x\u0445", U"y\u0443", U"Ë\u0401", U"ë\u0451", U"Ï\u03AA\u0407", U"ï\u0457", U"Ð\u0110",
    U"\u0393\u0413", U"\u03A0\u041F", U"\u03A6\u0424",
    // Letters, then the signs that are made of them.
    U"\u03BC\u00B5", U"\u03A9\u2126", U"\u00C5\u212B", U"\u03A3\u2211", U"\u0394\u2206",
    // Blanks and punctuation.
    U" \u00A0\u2002\u2003\u2007\u2009\u202F\u3000", U"-\u2010\u2011\u2012\u2013\u2014\u2212", U"'‘’′", U"\"“”″",
    U"°º˚ﾟ゜", U"·･・∙⋅", U"¥￥", U"▶►", U"◀◄", U"↲↵", U"♬♫", U"♥❤", U"｡。", U"｢「", U"｣」", U"､、", U"ﾞ゛",
};
// clang-format on

// The full-width forms of the ROM's half-width katakana, from U+FF66 on.
constexpr std::u32string_view katakana =
    U"ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリ"
    U"ルレロワン";

const RomTable& table_of(Rom rom) {
    constexpr std::array tables{&a00, &a02, &cyrillic, &st7066_0b};
    return *tables.at(static_cast<std::size_t>(rom));
}

std::optional<std::uint8_t> find_in_table(const RomTable& table, char32_t character) {
    const auto& known = table.characters;
    if (character == 0) {
        return std::nullopt;
    }
    if (character < known.size() && known[character] == character) {
        return static_cast<std::uint8_t>(character);
    }
    const auto* found = std::ranges::find(known, character);
    return found == known.end() ? std::nullopt : std::optional<std::uint8_t>{found - known.begin()};
}

// The first character that the user has given this code, or 0.
char32_t corrected_character(const RomCodes& corrections, std::uint8_t code) {
    const auto found = std::ranges::find(corrections, code, &RomCodes::value_type::second);
    return found == corrections.end() ? 0 : found->first;
}

std::optional<std::uint8_t> find_exactly(const RomTable& table, char32_t character,
                                         const RomCodes& corrections) {
    if (const auto corrected = corrections.find(character); corrected != corrections.end()) {
        return corrected->second;
    }
    const auto code = find_in_table(table, character);
    return code && corrected_character(corrections, *code) == 0 ? code : std::nullopt;
}

char32_t half_width(char32_t character) {
    if (character >= U'！' && character <= U'～') {
        return U'!' + (character - U'！');
    }
    // Hiragana are written as the katakana of the same sound.
    const bool is_hiragana = character >= U'ぁ' && character <= U'ゖ';
    const std::size_t index = katakana.find(is_hiragana ? character + (U'ァ' - U'ぁ') : character);
    return index == std::u32string_view::npos ? character : static_cast<char32_t>(U'ｦ' + index);
}

}  // namespace

std::optional<std::uint8_t> find_code(Rom rom, char32_t character, const RomCodes& corrections) {
    const RomTable& table = table_of(rom);
    if (const auto code = find_exactly(table, character, corrections)) {
        return code;
    }
    for (const char32_t look_alike : look_alikes(character)) {
        if (const auto code = find_exactly(table, look_alike, corrections)) {
            return code;
        }
    }
    const auto [lacking, substitute] = table.substitute;
    return find_exactly(table, character == lacking ? substitute : half_width(character), corrections);
}

char32_t character_at(Rom rom, std::uint8_t code, const RomCodes& corrections) {
    const char32_t corrected = corrected_character(corrections, code);
    return corrected != 0 ? corrected : table_of(rom).characters[code];
}

std::u32string_view look_alikes(char32_t character) {
    for (const std::u32string_view group : look_alike_groups) {
        if (group.find(character) != std::u32string_view::npos) {
            return group;
        }
    }
    return {};
}

}  // namespace lcdfb::chip::character
