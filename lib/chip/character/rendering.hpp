#pragma once

#include <cstdint>
#include <optional>

#include "chip/character/spec.hpp"

namespace lcdfb::chip::character {

/// The ways in which a module can show a character.
struct Rendering {
    /// Who comes first when CGRAM is short.
    enum class Kind { letter, block, user_defined };

    /// The dots that it needs in CGRAM, where the ROM does not have it.
    std::optional<pixel::Dots> dots;
    Kind kind = Kind::letter;
    /// The ROM's code for it, or for the nearest that the ROM has.
    std::uint8_t code = ' ';
    /// Whether `code` shows the character itself. A raw code is no character.
    bool exact = false;
};

/// Looks among the frame's own glyphs, then in the ROM, then in the built-in font.
Rendering find_rendering(const CharacterSpec& spec, const TextFrame& frame, char32_t character);

}  // namespace lcdfb::chip::character
