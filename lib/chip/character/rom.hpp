#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace lcdfb::chip::character {

/// The chip's character generator, by the HD44780's names: English and Japanese, or European.
enum class Rom { a00, a02 };

/// The ROM's code for a character, or for one that looks the same.
std::optional<std::uint8_t> find_code(Rom rom, char32_t character);

/// The character that the ROM draws for a code that find_code() gave.
char32_t character_at(Rom rom, std::uint8_t code);

/// The characters that five dots across can't tell from this one, itself included and the plainest first.
/// Empty where there is no other.
std::u32string_view look_alikes(char32_t character);

}  // namespace lcdfb::chip::character
