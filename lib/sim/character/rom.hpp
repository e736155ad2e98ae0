#pragma once

#include <cstdint>

namespace lcdfb::sim {

/// The character generators: English-Japanese, European, English-Russian, and the ST7066U-0B's European one.
enum class CharacterRom { a00, a02, cyrillic, st7066_0b };

/// Stands for the codes 00h to 0Fh, whose dots are in the CGRAM.
inline constexpr char32_t custom_character = U'\uFFFD';
/// Stands for a code whose pattern is not known, or differs between makers.
inline constexpr char32_t unknown_character = U'\uFFFC';

/// The character that a DDRAM code shows.
char32_t rom_character(CharacterRom rom, std::uint8_t code);
/// The same for a WS0010's font bank. Of banks 1 and 3, only ASCII is known.
char32_t font_bank_character(int bank, std::uint8_t code);

}  // namespace lcdfb::sim
