#pragma once

#include "chip/character/spec.hpp"
#include "config/section.hpp"

namespace lcdfb::config::character {

/// Reads `rom` and `rom_codes`.
void read_rom(Section& section, chip::CharacterSpec& spec);

}  // namespace lcdfb::config::character
