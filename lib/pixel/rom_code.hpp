#pragma once

#include <cstdint>
#include <optional>

// On a character display, the private-use characters U+100000 to U+1000FF stand for the codes of the chip's
// ROM, whatever those look like.
namespace lcdfb::pixel {

inline constexpr char32_t first_rom_code = 0x100000;

constexpr char32_t from_rom_code(std::uint8_t code) {
    return first_rom_code + code;
}

constexpr std::optional<std::uint8_t> to_rom_code(char32_t character) {
    if (character < first_rom_code || character > from_rom_code(0xFF)) {
        return std::nullopt;
    }
    return static_cast<std::uint8_t>(character - first_rom_code);
}

}  // namespace lcdfb::pixel
