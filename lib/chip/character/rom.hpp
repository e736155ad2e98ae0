#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>

namespace lcdfb::chip::character {

/// The chip's character generator: the HD44780's English and Japanese or its European one, the English and
/// Russian one of Winstar's modules, or the ST7066U's Western European one.
enum class Rom { a00, a02, cyrillic, st7066_0b };

/// A user's corrections to a ROM's table. The character that the table has at such a code is not in the ROM.
using RomCodes = std::map<char32_t, std::uint8_t>;

/// The codes below it show CGRAM.
inline constexpr std::uint8_t first_code_in_rom = 0x10;

/// The ROM's code for a character, or for one that looks the same.
std::optional<std::uint8_t> find_code(Rom rom, char32_t character, const RomCodes& corrections = {});

/// The character that the ROM draws for a code, or 0 where that is not known.
char32_t character_at(Rom rom, std::uint8_t code, const RomCodes& corrections = {});

/// The characters that five dots across can't tell from this one, itself included and the plainest first.
/// Empty where there is no other.
std::u32string_view look_alikes(char32_t character);

}  // namespace lcdfb::chip::character
