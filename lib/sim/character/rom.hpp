#pragma once

#include <cstdint>

namespace lcdfb::sim {

/// The English-Japanese and the European character generator.
enum class CharacterRom { a00, a02 };

/// Stands for the codes 00h to 0Fh, whose dots are in the CGRAM.
inline constexpr char32_t custom_character = U'\uFFFD';
/// Stands for a code whose pattern is not known, or differs between makers.
inline constexpr char32_t unknown_character = U'\uFFFC';

/// The character that a DDRAM code shows.
char32_t rom_character(CharacterRom rom, std::uint8_t code);

}  // namespace lcdfb::sim
